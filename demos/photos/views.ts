import { box, disc } from '../common/filter-art';
import { Brushes, LONG, SHORT } from './brushes';
import { blankCanvas, Print } from './print';

function lake(b: Brushes): void {
  b.band(0, 270, ['#35407f', '#a8659a', '#f59a7b', '#ffd9a0']);
  b.glow(390, 175, 240, '255 226 160', 0.9);
  b.fill('#fffbe8', disc(390, 165, 17));
  b.clouds(30, 140, '255 200 185', 14);
  b.land(b.skyline(185, 48, 0.56), 130, ['#8a5c96', '#eba28f']);
  b.land(b.skyline(218, 32, 0.54), 90, ['#553f7c', '#b9758c']);
  const shore = b.skyline(258, 6, 0.5);
  b.land(shore, 30, ['#2a2348', '#231d3e']);
  b.pines(shore, 26, '#2a2348', 120);
  b.water(270, ['#2a235030', '#171738a0']);
  b.fill('#181430', `M170 340h62l-9 8h-45z${box(197, 327, 7, 14)}${disc(200.5, 323, 3.4)}`);
  b.birds(170, 90, '#33264f');
}

function aurora(b: Brushes): void {
  b.band(0, 430, ['#050a24', '#0a2147', '#12506a']);
  b.stars(380, 300);
  b.brush.globalCompositeOperation = 'lighter';
  for (const [level, phase, strength] of [
    [270, 0, 0.3],
    [180, 2.2, 0.17],
  ]) {
    for (let x = -4; x < b.width; x += 1) {
      const foot = level - x * 0.16 + 42 * Math.sin(x / 62 + phase) + 10 * Math.sin(x / 21);
      const top = foot - b.between(130, 190);
      const light = strength * (0.75 + 0.25 * Math.sin(x / 9 + 2 * Math.sin(x / 23)));
      const ray = b.fade(top, foot, [
        '#7a3cff00',
        `rgb(130 80 240 / ${light / 4})`,
        `rgb(30 200 170 / ${light / 2})`,
      ]);
      ray.addColorStop(0.9, `rgb(90 255 160 / ${light})`);
      b.fill(
        b.fade(foot - 1, foot + 16, [`rgb(30 200 170 / ${light / 2})`, '#1ec8aa00']),
        box(x, foot, 3, 16),
      );
      b.fill(ray, box(x, top, 3, foot - top));
    }
  }
  b.brush.globalCompositeOperation = 'source-over';
  b.land(b.skyline(365, 42, 0.57), 110, ['#a5d5dc', '#23507a', '#0e2445']);
  b.water(430, ['#04102850', '#030818c0']);
  const bank = b.skyline(548, 12, 0.4);
  b.land(bank, 70, ['#1c3a5c', '#08132b']);
  b.glow(270, 552, 100, '255 160 60', 0.6, 0.5);
  b.fill('#ffb04a', 'M236 564l32-42l40 42z');
  b.fill('#fff0b8', 'M257 564l11-36l9 36z');
  for (const [x, height] of [
    [28, 190],
    [72, 130],
    [392, 160],
  ])
    b.pine(x, 580, height, '#040a1a');
}

function dunes(b: Brushes): void {
  b.band(0, 230, ['#2f7fa8', '#8fc3cf', '#ffe6bd']);
  b.glow(110, 105, 220, '255 248 220', 0.95);
  b.clouds(30, 130, '255 255 255', 7);
  b.land(b.skyline(205, 12, 0.5), 40, ['#cfa598', '#f3cda5']);
  for (const [x, y, size] of [
    [470, 188, 0.6],
    [150, 205, 0.75],
    [400, 238, 1.2],
    [90, 318, 1.5],
  ]) {
    const at = (across: number, down: number): string => `${x + across * size} ${y + down * size}`;
    const lee = `C${at(90, 10)} ${at(190, 80)} ${at(520, 110)}V420`;
    b.fill(
      b.fade(y, y + 150, ['#ffcd8a', '#e2853f']),
      `M${at(-520, 110)}C${at(-200, 80)} ${at(-90, 8)} ${at(0, 0)}${lee}H${x - 520 * size}z`,
    );
    b.fill(
      b.fade(y, y + 170, ['#b25a3c', '#67303a']),
      `M${at(0, 0)}${lee}L${at(120, 260)}C${at(-150, 110)} ${at(95, 70)} ${at(0, 0)}z`,
    );
  }
  for (let i = 0; i < 3; i++) {
    const [x, y] = [322 + i * 21, 257 - i * 7.5];
    b.fill('#4a2230', `M${x} ${y}v-9q4-9 9-2l3-1v-5l4 1l-2 1v6l-4 2v6h-1v-5h-7l-1 7z`);
  }
}

function lighthouse(b: Brushes): void {
  b.band(0, 400, ['#171c4c', '#454288', '#c56f8e', '#ffbd8a']);
  b.stars(170, 70);
  b.clouds(220, 380, '255 195 160', 16);
  b.water(400, ['#22306a70', '#0b1438e8']);
  for (const side of [-1, 1]) {
    const beam = b.brush.createRadialGradient(270, 212, 0, 270, 212, 320);
    beam.addColorStop(0, '#fff2c040');
    beam.addColorStop(1, '#fff2c000');
    for (const spread of [22, 32, 42]) b.fill(beam, `M270 212l${side * 330} ${-spread}v${spread * 2}z`);
  }
  b.fill(b.fade(230, 400, ['#fbe9dc', '#c9a9b4']), 'M256 230h28l11 175h-50z');
  b.fill('#c23c48', 'M254.1 260h31.8l1.9 30h-35.6zM250.2 322h39.6l2 32h-43.6z');
  b.fill('#20183c50', 'M274 230h10l11 175h-18z');
  b.fill('#ffe9a8', box(260, 202, 20, 22));
  b.fill(
    '#1c1733',
    `M255 203l15-16l15 16z${box(250, 223, 40, 8)}${box(267, 300, 6, 11)}M300 405v-28l20-14l22 14v28z`,
  );
  b.glow(270, 212, 70, '255 236 170');
  b.fill('#ffcf7a', box(315, 381, 8, 9));
  const cliff = b
    .skyline(398, 5, 0.7)
    .map((y, i) => y + Math.max(128 - i, 0) * (1.7 + 0.2 * Math.sin(i / 5)));
  b.land(cliff, 200, ['#2a2142', '#0c0b1e']);
  b.birds(110, 300, '#2a2142');
}

function forest(b: Brushes): void {
  b.band(0, 260, ['#9cc7c4', '#f1ecd0', '#fff4d6']);
  b.glow(440, 80, 230, '255 252 228');
  ['#a9c6bb', '#7ea9a2', '#528784', '#2f6162', '#143a40'].forEach((color, i) => {
    const ridge = b.skyline(150 + i * 62, 30, 0.36);
    b.land(ridge, 150, [color, i < 4 ? '#e6ecd8' : '#0a2329']);
    b.pines(ridge, 14 + i * i * 4 + i * 5, color, 190 - i * 38);
    if (i < 4) b.clouds(190 + i * 62, 220 + i * 62, '244 245 226', 8);
  });
  b.birds(200, 70, '#456c6c');
}

function balloons(b: Brushes): void {
  b.band(0, 470, ['#3d79bd', '#93bfe0', '#fbe0c4', '#ffc391']);
  b.glow(80, 430, 260, '255 240 200');
  b.clouds(150, 420, '255 255 255', 18);
  ['#c79fae', '#9a7a9c', '#6b577f', '#3c3558'].forEach((color, i) =>
    b.land(b.skyline(450 + i * 38, 20, 0.48), 110, [color, i < 3 ? '#f2bfa4' : '#252240']),
  );
  for (const [x, y, size, color] of [
    [340, 385, 0.2, '#8a5cb0'],
    [90, 320, 0.38, '#1f8f98'],
    [250, 170, 1, '#e2483d'],
  ] as const) {
    const gore = (half: number): string =>
      `M0-85C${half * 1.15}-85 ${half * 1.45} 10 ${half * 0.17} 88H${-half * 0.17}C${-half * 1.45} 10 ${-half * 1.15}-85 0-85z`;
    b.brush.save();
    b.brush.transform(size, 0, 0, size, x, y);
    [80, 68, 50, 31, 11].forEach((half, i) => b.fill(i % 2 === 0 ? color : '#ffeccb', gore(half)));
    b.fill('#4a2c28', `M-13 88h1.2l4 20h-1.2zM13 88h-1.2l-4 20h1.2z${box(-10, 106, 20, 14)}`);
    b.brush.clip(new Path2D(gore(80)));
    b.glow(85, 20, 130, '40 20 70', 0.75);
    b.glow(-40, -35, 70, '255 245 220', 0.45);
    b.brush.restore();
  }
}

function city(b: Brushes): void {
  b.band(0, 290, ['#0d1238', '#33307a', '#b9528c', '#ff9a76']);
  b.stars(120, 80);
  b.glow(120, 75, 90, '220 220 255', 0.5);
  b.fill('#fdf6e3', disc(120, 75, 16));
  ['#6b3f85', '#38295f', '#15153a'].forEach((color, row) => {
    for (let x = -10; x < b.width;) {
      const width = b.between(20, 42);
      const top = 290 - b.between(25, 190 - row * 35) * (1 - Math.abs(x - 350) / 520);
      b.fill(color, box(x, top, width, 290 - top) + box(x + width / 2, top - b.between(-20, 18), 1.5, 20));
      for (let y = top + 6; row > 0 && y < 284; y += 7) {
        for (let across = x + 4; across < x + width - 5; across += 6)
          if (b.between(0, 1) < 0.4)
            b.fill(`rgb(255 214 130 / ${b.between(0.2, row / 2)})`, box(across, y, 3, 3.5));
      }
      x += width + b.between(0, 5);
    }
  });
  b.water(290, ['#1a154840', '#080a24b0']);
}

function lavender(b: Brushes): void {
  b.band(0, 210, ['#6f86c4', '#e9b3b6', '#ffe2a8']);
  b.glow(300, 185, 260, '255 238 180');
  b.clouds(20, 130, '255 235 220', 14);
  b.land(b.skyline(188, 14, 0.45), 50, ['#a489b4', '#e7b7a8']);
  b.band(205, 420, ['#7d6a78', '#232a26']);
  for (let near = 0.03; near < 1.15; near *= 1.045) {
    for (let row = -Math.ceil(2.6 / near); row <= 2.6 / near; row++) {
      for (let i = 0; i < 2 + near * near * 90; i++) {
        const across = b.between(-1, 1);
        const [x, rise] = [300 + (row * 135 + across * 48) * near, (1 - across * across) * b.between(0.3, 1)];
        const color = `hsl(${b.between(258, 285)} 52% ${26 + rise * 38 + (1 - near) * 14}%)`;
        b.fill(color, disc(x, 203 + (225 - rise * 42) * near, 1 + near * b.between(1, 3)));
      }
    }
  }
  b.fill('#3a3350', box(438, 180, 5, 29));
  for (let i = 0; i < 90; i++) {
    const [angle, reach] = [b.between(0, 7), b.between(0, 1)];
    b.fill(
      '#3a3350',
      disc(440 + Math.cos(angle) * reach * 33, 170 + Math.sin(angle) * reach * 20, b.between(2, 7)),
    );
  }
}

const VIEWS: readonly (readonly [name: string, paint: (brushes: Brushes) => void, upright: boolean])[] = [
  ['Morning mist', forest, false],
  ['Northern lights', aurora, true],
  ['Caravan', dunes, false],
  ['Up at dawn', balloons, true],
  ['Still water', lake, false],
  ['Last light', lighthouse, true],
  ['Across the river', city, false],
  ['Lavender', lavender, false],
];

export function paintViews(): Print[] {
  return VIEWS.map(([name, paint, upright], seed) => {
    const [width, height] = upright ? [SHORT, LONG] : [LONG, SHORT];
    const brush = blankCanvas(width, height);
    const brushes = new Brushes(brush, width, height, seed);
    paint(brushes);
    brushes.develop();
    return new Print(name, brush.canvas);
  });
}

/** Planks of dark walnut. */
export function paintWood(): HTMLCanvasElement {
  const [width, height, plank] = [1200, 900, 180];
  const brush = blankCanvas(width, height);
  const b = new Brushes(brush, width, height, 3);
  for (let top = 0; top < height; top += plank) {
    b.fill(`hsl(22 30% ${b.between(17, 21)}%)`, box(0, top, width, plank));
    for (let i = 0; i < 110; i++) {
      const [y, bend] = [top + b.between(0, plank), b.between(-9, 9)];
      const thickness = b.between(0.5, 3);
      const streak = `M${b.between(-500, 900)} ${y}q400 ${bend} 800 0q-400 ${bend + thickness * 2} -800 0z`;
      b.fill(i % 3 === 0 ? '#c8905a12' : '#12080420', streak);
    }
    b.fill('#0e0704b0', box(0, top - 1, width, 2));
    b.fill('#ffdcb012', box(0, top + 1, width, 1));
  }
  b.glow(520, 300, 800, '255 196 130', 0.17);
  return brush.canvas;
}
