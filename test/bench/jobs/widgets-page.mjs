// Each library builds the same buttons and sliders, in a page that has drawn nothing of the kind yet.

import { finisher, HEIGHT, WIDTH } from '../scenes/stage.mjs';

const [WIDE, TALL] = [96, 32];

/** Each gives ways to add a button and a slider, to draw, and to wait for the picture. */
const LIBRARIES = {
  async multiplane() {
    const [{ Text }, { TestApplication }, { Button, Slider }] = await Promise.all([
      import('multiplane'),
      import('multiplane/testing'),
      import('multiplane/ui'),
    ]);
    const app = await TestApplication.create({ width: WIDTH, height: HEIGHT, backend: 'webgl' });
    // As the peer's is, the font is loaded beforehand, and no glyph is drawn.
    new Text().calcTextWidth('');
    return {
      button: (text) => Object.assign(new Button(text, app.scene), { width: WIDE, height: TALL }),
      slider: (value) => Object.assign(new Slider(WIDE, TALL, app.scene), { maxValue: 100, value }),
      draw: () => app.step(16),
      finish: finisher(app.canvas.getContext('webgl2')),
    };
  },

  // In its quickest form that looks alike: shared nine-slice textures, made beforehand, and bitmap text.
  async pixi() {
    const [{ Application, BitmapText, Graphics, Sprite }, { FancyButton, Slider }] = await Promise.all([
      import('pixi.js'),
      import('@pixi/ui'),
    ]);
    document.fonts.add(await new FontFace('Inter', 'url(/inter.ttf)').load());
    const app = new Application();
    await app.init({ width: WIDTH, height: HEIGHT, resolution: 1, autoStart: false, preference: 'webgl' });
    const box = (width, height, radius, color) =>
      app.renderer.generateTexture(new Graphics().roundRect(0, 0, width, height, radius).fill(color));
    const [defaultView, hoverView, pressedView] = [0xffffff, 0xeceef3, 0xe0e4eb].map((color) =>
      box(16, 16, 6, color),
    );
    const [bg, fill, thumb] = [
      box(WIDE, 4, 2, 0xd5d9e1),
      box(WIDE, 4, 2, 0x3d5ce0),
      box(18, 18, 9, 0xffffff),
    ];
    const style = { fontFamily: 'Inter', fontSize: 14, fill: 0x1b2029 };
    return {
      button(label) {
        const text = new BitmapText({ text: label, style });
        const button = new FancyButton({
          defaultView,
          hoverView,
          pressedView,
          nineSliceSprite: [6, 6, 6, 6],
          text,
        });
        button.setSize(WIDE, TALL);
        return app.stage.addChild(button);
      },
      slider: (value) =>
        app.stage.addChild(
          new Slider({
            bg: new Sprite(bg),
            fill: new Sprite(fill),
            slider: new Sprite(thumb),
            min: 0,
            max: 100,
            value,
          }),
        ),
      draw: () => app.render(),
      finish: finisher(app.renderer.gl),
    };
  },
};

window.jobs = {
  async build(name, count) {
    const library = await LIBRARIES[name]();
    library.draw();
    library.finish();
    const begun = performance.now();
    for (let i = 0; i < count; i++) {
      const widget = i % 2 === 0 ? library.button(`Item ${i}`) : library.slider(i % 100);
      // They overlap, so that all are on the canvas.
      widget.x = (i % 8) * 100;
      widget.y = Math.floor((i >> 3) * ((HEIGHT - TALL) / (count >> 3)));
    }
    library.draw();
    const main = performance.now() - begun;
    library.finish();
    return { main, whole: performance.now() - begun };
  },
};
