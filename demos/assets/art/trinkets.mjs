import { INK, Pixels } from './pixels.mjs';

const GOLD = [0xfff3c4, 0xffd27a, 0xe0994a];
const MINT = [0xd2ffe0, 0x6fdc9c, 0x36a585];
const ROSE = [0xffd0d8, 0xff6f8e, 0xc7406f];
const SKY = [0xdcf4ff, 0x6cb8ff, 0x4a78d8];
const PAGE = { w: 160, h: 160 };

function slime([lift, squash]) {
  const [rx, ry] = [7.5 + squash, 6.5 - squash];
  const y = 23 - ry - lift;
  const body = new Pixels(24, 24).ball(12, y, rx, ry, MINT).outline();
  for (const x of [10, 15]) body.rect(x, Math.round(y) - 1, 1, 3, INK);
  return body.rect(12, Math.round(y) + 2, 2, 1, INK);
}

function coin(rx) {
  const face = new Pixels(16, 16).oval(8, 8, rx, 7, GOLD[2]).oval(7.5, 7.5, rx - 0.6, 6.2, GOLD[1]);
  if (rx > 3) face.rect(7, 4, 2, 8, GOLD[2]).rect(7, 4, 1, 7, GOLD[0]);
  return face.outline();
}

function fire(step) {
  const flame = new Pixels(24, 24).rect(4, 20, 16, 3, (x, y) => (y > 20 ? 0x7d4f42 : 0xa8714f), 1);
  [0xf2594b, 0xffa14f, GOLD[0]].forEach((color, core) => {
    const height = 19 - core * 5 - (step % 2) * 2;
    flame.shape((x, y) => {
      const up = (21 - y) / height;
      const sway = 2.2 * up * Math.sin(up * 5 - (step * Math.PI) / 2);
      return up > 0 && up < 1 && Math.abs(x - 12 - sway) < (6.5 - core * 2) * Math.sin(Math.PI * up ** 0.55);
    }, color);
  });
  return flame.outline();
}

const icon = () => new Pixels(16, 16);
const facets = (x, y) => (y < 6 ? SKY[x > 4 && x < 9 ? 0 : 1] : SKY[x < 8 ? 1 : 2]);

function panel() {
  const skin = new Pixels(32, 32).rect(1, 1, 30, 30, GOLD[2], 4).rect(1, 1, 30, 29, GOLD[1], 4);
  skin.rect(3, 3, 26, 25, INK, 2).rect(4, 4, 24, 23, 0x454a8f, 2);
  for (const x of [5, 27]) for (const y of [5, 26]) skin.oval(x, y, 4, 4, INK).ball(x, y, 3, 3, ROSE);
  return skin.outline();
}

function button() {
  const skin = new Pixels(24, 20).rect(1, 1, 22, 18, SKY[2], 5).rect(1, 1, 22, 15, SKY[1], 5);
  return skin.rect(4, 3, 16, 1, SKY[0]).outline();
}

function bubble() {
  const skin = new Pixels(28, 24).rect(1, 1, 26, 17, 0xc5c9ea, 5).rect(1, 1, 26, 15, 0xf7f4ff, 5);
  return skin.shape((x, y) => x > 6 && y > 17 && x + y < 29.5, 0xc5c9ea).outline();
}

/** Returns a TexturePacker atlas, as files by name. */
export function trinkets() {
  const series = (name, pictures) => pictures.map((picture, at) => [`${name}_${at + 1}`, picture]);
  const hop = [
    [0, 0],
    [0, 1],
    [0, 2],
    [2, -1.5],
    [6, -1],
    [8, 0],
    [6, -0.5],
    [1, -1],
  ];
  const pictures = [
    ...series('slime', hop.map(slime)),
    ...series('fire', [0, 1, 2, 3].map(fire)),
    ...series('coin', [7, 6, 4, 1.6, 3.5, 5.5].map(coin)),
    [
      'heart',
      icon()
        .taper(8, 8, 6, 6.5, 0.5, ROSE[1])
        .oval(11, 6, 3.8, 3.8, ROSE[1])
        .oval(5, 6, 3.8, 3.8, ROSE[1])
        .oval(4.5, 5, 1.5, 1.2, ROSE[0])
        .outline(),
    ],
    ['gem', icon().taper(8, 2, 4, 4, 7, facets).taper(8, 6, 8, 7, 0.5, facets).outline()],
    [
      'potion',
      icon().ball(8, 10, 5.2, 5, ROSE).rect(6, 3, 4, 3, SKY[0]).rect(6, 1, 4, 2, 0xa8714f).outline(),
    ],
    ['panel', panel(), { x: 10, y: 10, w: 12, h: 11 }],
    ['button', button(), { x: 6, y: 6, w: 12, h: 5 }],
    ['bubble', bubble(), { x: 13, y: 6, w: 8, h: 5 }],
  ];
  const page = new Pixels(PAGE.w, PAGE.h);
  const frames = {};
  let [x, y, tallest] = [2, 2, 0];
  for (const [name, picture, scale9Borders] of pictures) {
    const { width: w, height: h } = picture;
    if (x + w + 2 > PAGE.w) [x, y, tallest] = [2, y + tallest + 2, 0];
    page.paste(picture, x, y);
    frames[name] = { frame: { x, y, w, h }, scale9Borders };
    [x, tallest] = [x + w + 2, Math.max(tallest, h)];
  }
  const size = { w: PAGE.w, h: y + tallest + 2 };
  return {
    'trinkets.png': new Pixels(size.w, size.h).paste(page, 0, 0).toPng(),
    'trinkets.json': JSON.stringify({ frames, meta: { image: 'trinkets.png', size, scale: '1' } }),
  };
}
