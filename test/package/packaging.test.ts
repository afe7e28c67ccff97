import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createConsumer, root } from '../support/consumer';
import { bundle, launch, open, serve } from '../support/site.mjs';

const consumer = createConsumer();

it('imports every entry point in bare Node, adds no globals, draws, and exits', () => {
  const script = `
    const before = new Set(Reflect.ownKeys(globalThis));
    const [{ Application, Bitmap, Tile }, { TestApplication }] = await Promise.all(
      ['multiplane', 'multiplane/testing', 'multiplane/node', 'multiplane/pixi', 'multiplane/plugin', 'multiplane/messaging', 'multiplane/physics'].map((name) => import(name)),
    );
    const app = await TestApplication.create({ width: 1, height: 1 });
    new Bitmap(Tile.fromColor(0x123456), app.scene);
    const { data } = await app.capture();
    const added = Reflect.ownKeys(globalThis).filter((key) => !before.has(key));
    await import('multiplane/vitest');
    console.log(JSON.stringify([added.map(String), app instanceof Application, [...data]]));`;
  expect(consumer.node([consumer.write('bare.js', script)])).toEqual({
    status: 0,
    output: '[[],true,[18,52,86,255]]\n',
  });
});

it('names the pixi.js filter or container that Node cannot draw', () => {
  const script = `
    import { Bitmap, Tile } from 'multiplane';
    import { PixiContainer, PixiFilter } from 'multiplane/pixi';
    import { TestApplication } from 'multiplane/testing';
    // As in Node 21 and later, where pixi.js can be imported.
    globalThis.navigator ??= { userAgent: '' };
    const { Filter, Sprite, Texture } = await import('pixi.js');
    class Ripple extends Filter {}
    const filter = new PixiFilter(new Ripple({ compatibleRenderers: 1 }));
    const objects = [
      Object.assign(new Bitmap(Tile.fromColor(0)), { filter }),
      Object.assign(new PixiContainer(new Sprite(Texture.WHITE)), { name: 'hud' }),
    ];
    for (const object of objects) {
      const app = await TestApplication.create();
      app.scene.addChild(object);
      await app.capture().catch(({ message }) => console.log(message.split(',')[0]));
    }`;
  expect(consumer.node([consumer.write('software.js', script)])).toEqual({
    status: 0,
    output: 'PixiFilter(Ripple) needs WebGL\nPixiContainer "hud" needs WebGL\n',
  });
});

it("keeps the types of pixi.js' objects", () => {
  consumer.write(
    'pixi-types.ts',
    `import { BlurFilter, DisplayObject } from 'multiplane';
    import { PixiContainer, PixiFilter } from 'multiplane/pixi';
    import { GlowFilter } from 'pixi-filters';
    import { Text } from 'pixi.js';
    const label = new PixiContainer(new Text(), new DisplayObject());
    const glow = new PixiFilter(new GlowFilter());
    label.source.text = 'typed';
    label.filter = glow;
    glow.source.outerStrength = 2;
    // @ts-expect-error not pixi.js'
    new PixiFilter(new BlurFilter());
    // @ts-expect-error not wrapped
    label.filter = new GlowFilter();`,
  );
  expect(consumer.tsc(['pixi-types.ts'])).toEqual({ status: 0, output: '' });
});

it("infers listeners' types, takes users' events, and hides what is internal", () => {
  consumer.write(
    'types.ts',
    `import { Application, Bitmap, DisplayObject, Event, EventDispatcher, Scene, Tile } from 'multiplane';
    class HitEvent extends Event { damage = 1; }
    declare module 'multiplane' { interface DisplayObjectEvents { hit: HitEvent } }
    class Door extends EventDispatcher<{ knock: HitEvent }> {}
    declare const app: Application;
    const hero: Bitmap = app.scene.addChild(new Bitmap());
    app.on('update', ({ dt }) => (hero.x += dt));
    hero.on('hit', ({ damage }) => damage + 1);
    hero.on('undeclared', (event) => event.target === hero);
    new Door().once('knock', ({ damage }) => damage + 1);
    export const any: EventDispatcher[] = [hero, app, new Door()];
    hero.on('added', ({ target }) => target.name);
    hero.find((object) => object.x > 0)?.remove();
    hero.color = 0xff0000;
    hero.width = null;
    // @ts-expect-error a plain Event has no dt
    hero.on('added', ({ dt }) => dt);
    // @ts-expect-error not a blend mode
    hero.blendMode = 'normal';
    // @ts-expect-error internal
    Tile.fromColor(0).shape;
    // @ts-expect-error made by the application
    new Scene();
    // @ts-expect-error a hook
    new DisplayObject().onAdd();`,
  );
  expect(consumer.tsc(['types.ts'])).toEqual({ status: 0, output: '' });
});

describe('a minified, code-split page that awaits its application at the top level', () => {
  const pageThat = (fills) => `
    import { Application, Bitmap, Tile } from 'multiplane';
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
    const app = await Application.create({ parent: document.body, height: 20 });
    const hero = new Bitmap(Tile.fromColor(0xff0000, 8, 8), app.scene);
    ${fills}
    await new Promise((resolve) => app.once('update', () => setTimeout(resolve, 50)));
    const { data } = await app.capture();
    console.info(JSON.stringify([violations, ...[0, 10, 20].map((x) => [...data.subarray(x * 4, x * 4 + 3)])]));`;
  const build = (name, code) => bundle({ page: consumer.write(name, code) }, { root: consumer.folder });
  let files;
  let browser;
  beforeAll(async () => {
    files = await build('page.js', pageThat('hero.adjustColor({ hue: (2 * Math.PI) / 3 });'));
    browser = await launch();
  });
  afterAll(() => browser.close());

  /** Members of pixi.js' FilterSystem and GraphicsContextSystem. */
  const FILTERS_OR_SHAPES = /_filterStackIndex|updateGpuContext\(\w+\)\{/;

  /** A chunk's code, with that of its static imports. */
  function loadedAtOnce(files, path = '/page.js') {
    const imports = files.get(path).matchAll(/(?:from|import)"(\.[^"]+)"/g);
    const paths = Array.from(imports, ([, to]) => new URL(to, `file://${path}`).pathname);
    return files.get(path) + paths.map((imported) => loadedAtOnce(files, imported)).join();
  }

  /** Returns the page's violations, three of its pixels, and its errors and warnings. */
  async function openStrictly(files) {
    const site = await serve(files, {
      'content-security-policy': "default-src 'none'; script-src 'self'; img-src 'self'",
    });
    onTestFinished(site.close);
    const { page, problems } = await open(browser, 'about:blank');
    const report = page.waitForEvent('console', (message) => message.type() === 'info');
    await page.goto(`${site.url}/page.html`);
    return [...JSON.parse((await report).text()), problems];
  }

  it('draws under a strict Content Security Policy, with no violation', async () => {
    expect(await openStrictly(files)).toEqual([[], [0, 255, 0], [0, 0, 0], [0, 0, 0], []]);
  });

  it('draws shapes and filters there', async () => {
    consumer.write('later.js', `export { BlurFilter, Graphics } from 'multiplane';`);
    const fills = `
      const { BlurFilter, Graphics } = await import('./later.js');
      new Graphics(app.scene).beginFill(0x0000ff).drawPolygon([9, -4, 14, 9, 14, -4, 9, 9]).drawRect(9, 0, 3, 3);
      Object.assign(new Bitmap(Tile.fromColor(0xffff00, 12, 12), app.scene), { x: 14, y: -6, filter: new BlurFilter(2) });`;
    const drawn = await openStrictly(await build('drawn.js', pageThat(fills)));
    expect(drawn).toEqual([[], [255, 0, 0], [0, 0, 255], [255, 255, 0], []]);
  });

  it("draws there with pixi.js' classes too, loaded in two steps after the application has drawn", async () => {
    consumer.write(
      'effects.js',
      `export { PixiContainer, PixiFilter } from 'multiplane/pixi';
      export { ColorOverlayFilter } from 'pixi-filters';`,
    );
    consumer.write('shapes.js', `export { Container, Graphics, Text } from 'pixi.js';`);
    const fills = `
      app.step();
      const { ColorOverlayFilter, PixiContainer, PixiFilter } = await import('./effects.js');
      hero.filter = new PixiFilter(new ColorOverlayFilter({ color: 0x0000ff }));
      app.step();
      const { Container, Graphics, Text } = await import('./shapes.js');
      // So many points that it needs the shader of pixi.js' own for shapes.
      const comb = new Graphics().rect(9, 0, 4, 4).fill(0xffff00);
      for (let i = 0; i < 200; i++) comb.rect(i, 10, 0.5, 4).fill(0xffffff);
      const style = { fontSize: 8, stroke: { color: 0xff00ff, width: 4, join: 'round' }, fill: 0xff00ff };
      const blot = new Text({ text: 'HHH', style, anchor: 0.5, x: 22 });
      new PixiContainer(new Container({ children: [comb, blot] }), app.scene);`;
    const late = await build('late.js', pageThat(fills));
    expect(loadedAtOnce(late)).not.toMatch(FILTERS_OR_SHAPES);
    expect([...late.values()].join()).toMatch(FILTERS_OR_SHAPES);
    expect(await openStrictly(late)).toEqual([[], [0, 0, 255], [255, 255, 0], [255, 0, 255], []]);
  });

  it("draws there after a lost context, and after one of pixi.js' textures has changed between frames", async () => {
    consumer.write(
      'guests.js',
      `export { PixiContainer, PixiFilter } from 'multiplane/pixi';
      export { ColorOverlayFilter } from 'pixi-filters';
      export { Sprite, Texture } from 'pixi.js';`,
    );
    const fills = `
      const { ColorOverlayFilter, PixiContainer, PixiFilter, Sprite, Texture } = await import('./guests.js');
      const pen = new OffscreenCanvas(4, 4).getContext('2d');
      const texture = Texture.from(pen.canvas);
      const shown = new PixiContainer(new Sprite({ texture, x: 9 }), app.scene);
      const filter = new PixiFilter(new ColorOverlayFilter({ color: 0x0000ff }));
      Object.assign(new Bitmap(hero.tile, app.scene), { x: 18, filter });
      app.step();
      const extension = app.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      for (const [call, type] of [['loseContext', 'webglcontextlost'], ['restoreContext', 'webglcontextrestored']]) {
        extension[call]();
        await new Promise((resolve) => app.canvas.addEventListener(type, () => setTimeout(resolve)));
      }
      app.step();
      Object.assign(pen, { fillStyle: '#ffffff80' }).fillRect(0, 0, 4, 4);
      texture.source.update();
      hero.y = -1;`;
    const [violations, ...pixels] = await openStrictly(await build('lost.js', pageThat(fills)));
    const problems = pixels.pop().filter((problem) => !problem.includes('CONTEXT_LOST_WEBGL'));
    expect([violations, ...pixels, problems]).toEqual([[], [255, 0, 0], [128, 128, 128], [0, 0, 255], []]);
  });

  it('holds none of the classes and backends that it does not use', () => {
    const code = [...files.values()].join();
    expect(loadedAtOnce(files)).toContain("A Bitmap's tile");
    expect(loadedAtOnce(files)).not.toMatch(FILTERS_OR_SHAPES);
    for (const trace of [
      "An Anim's speed",
      'holds BatchElements',
      'paintPlain',
      'pixels differ',
      'GLU_TESS',
      'PixiFilter',
      'PixiContainer',
    ])
      expect(code).not.toContain(trace);
  });
});

it("ships pixi.js' licence with the parts of it that the build holds", () => {
  const licence = readFileSync(`${root}/node_modules/pixi.js/LICENSE`, 'utf8');
  expect(readFileSync(`${root}/dist/platform/webgl-browser.js`, 'utf8')).toContain(licence);
});

it('records no download address in the lock file', () => {
  expect(readFileSync(`${root}/package-lock.json`, 'utf8')).not.toContain('"resolved"');
});

it.each([
  ['render/tile.ts', '../geom/color', 0],
  ['render/tile.ts', '../display/bitmap', 1],
  ['geom/point.ts', '../events/event', 1],
  ['backends/software/blend.ts', '../../render/layout', 0],
  ['backends/software/blend.ts', '../webgl/index', 1],
  ['display/bitmap.ts', 'pixi.js', 1],
  ['display/bitmap.ts', '../index', 1],
])('lints an import in %s of %s with %i errors', async (file, from, errors) => {
  const eslint = new ESLint({
    cwd: root,
    overrideConfig: [(await import('typescript-eslint')).configs.disableTypeChecked],
  });
  const [{ messages }] = await eslint.lintText(`import '${from}';`, { filePath: `${root}/src/${file}` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(errors).fill('no-restricted-imports'));
});

it('makes a scene without loading planck, until the physics is imported', () => {
  const script = `
    import { register } from 'node:module';
    const hook = 'export const resolve = (id, context, next) => id === "planck" ? Promise.reject(new Error("no planck")) : next(id, context)';
    register('data:text/javascript,' + encodeURIComponent(hook));
    const { MemoryFileSystem, ResourceLoader } = await import('multiplane');
    const files = new MemoryFileSystem({ 'a.scene': 'scene { node hero { translate = 3, 4 } }' });
    const data = await new ResourceLoader(files).load('a.scene').toScene();
    console.log(data.create().getObjectByName('hero').y);
    await import('multiplane/physics').catch(({ message }) => console.log(message));`;
  expect(consumer.node([consumer.write('scene.js', script)])).toEqual({
    status: 0,
    output: '4\nno planck\n',
  });
});
