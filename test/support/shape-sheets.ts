import { Gradient, Matrix, Mesh } from 'multiplane';
import { quarters } from './scene';

export const SHEET = { width: 160, height: 120, background: 0x202838 };

const ORANGE = 0xffb040;
const SKY = 0x50c0ff;

/** A five-pointed star that crosses itself, of radius 18. */
const star = (x, y) => [0, -18, 11, 15, -17, -6, 17, -6, -11, 15].map((value, i) => value + (i % 2 ? y : x));

/** Pictures that are both kept as snapshots and compared between the backends. Each draws on a Graphics. */
export const sheets = {
  joins(g) {
    ['miter', 'round', 'bevel'].forEach((join, i) => {
      const x = 12 + i * 52;
      g.lineStyle(9, ORANGE, 1, { join })
        .moveTo(x, 48)
        .lineTo(x + 16, 16)
        .lineTo(x + 32, 48);
      g.lineStyle(7, SKY, 0.6, { join }).drawPolygon(star(x + 16, 90));
    });
  },
  caps(g) {
    ['butt', 'round', 'square'].forEach((cap, i) => {
      const y = 22 + i * 38;
      g.lineStyle(12, ORANGE, 1, { cap }).moveTo(14, y).lineTo(44, y).moveTo(66, y).lineTo(66, y);
      g.lineStyle(8, SKY, 1, { cap }).arc(100, y, 12, 1, 5.2);
      g.lineStyle(5, SKY, 0.5, { cap })
        .moveTo(124, y + 12)
        .cubicCurveTo(175, y - 24, 105, y - 24, 152, y + 12);
    });
  },
  gradients(g) {
    ['pad', 'repeat', 'reflect'].forEach((spread, i) => {
      const y = 4 + i * 39;
      const stops = [0xff4060, ORANGE, SKY];
      g.lineStyle()
        .beginFill(Gradient.linear(14, y + 8, 30, y + 13, stops, { spread }))
        .drawRect(4, y, 48, 34);
      g.beginFill(Gradient.radial(80, y + 17, 14, stops, { spread, focus: { x: 75, y: y + 13 } }));
      g.drawRect(56, y, 48, 34).endFill();
      const fade = [0xffffff, { offset: 1, color: 0, alpha: 0 }];
      const matrix = new Matrix(1, 0, 0, 0.5, 132, y + 17);
      g.lineStyle(10, Gradient.radial(0, 0, 26, fade, { spread, matrix })).drawRoundedRect(
        113,
        y + 5,
        38,
        24,
        8,
      );
    });
  },
  holes(g) {
    g.beginFill(ORANGE).drawPolygon(star(24, 26));
    g.beginPath('evenodd').drawPolygon(star(64, 26)).endPath();
    g.beginFill(SKY, 0.6).beginPath().drawCircle(110, 26, 17).drawCircle(134, 26, 17).endPath();
    g.beginFill(ORANGE).drawRoundedRect(6, 62, 64, 50, [20, 0, 10, 4]);
    g.beginHole().drawCircle(28, 86, 10).drawCircle(40, 86, 10).drawRect(60, 70, 20, 10).endHole();
    g.lineStyle(2, 0xffffff)
      .beginFill(SKY)
      .drawPieInner(98, 86, 20, 10, 0, Math.PI * 2);
    g.drawRectanglePie(140, 86, 30, 40, -Math.PI / 2, 4.5);
  },
  hairlines(g) {
    [0.1, 0.25, 0.5, 1, 2].forEach((width, i) => {
      g.lineStyle(width, 0xffffff)
        .moveTo(6, 8 + i * 10)
        .lineTo(74, 14 + i * 10)
        .drawCircle(118, 34, 6 + i * 6);
    });
    g.lineStyle().beginFill(ORANGE).drawPolygon([6, 76, 154, 78, 6, 82]);
    for (let i = 0; i < 8; i++) g.drawCircle(12 + i * 19, 102, 0.4 + i * i * 0.16);
  },
  meshes(g) {
    const flag = Mesh.grid({ tile: quarters(), width: 80, height: 60, columns: 4, rows: 2 }, g);
    flag.setPositions(
      flag.getPositions().map((value, i) => value + (i % 2 ? [20, 10, 20, 30, 20][(i >> 1) % 5] : 6)),
    );
    new Mesh({ positions: [124, 20, 154, 100, 94, 100], colors: [0xff0000, 0x00ff00, 0x0000ff] }, null, g);
  },
};
