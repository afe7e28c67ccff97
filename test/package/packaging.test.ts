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
      ['multiplane', 'multiplane/testing', 'multiplane/node'].map((name) => import(name)),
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
  const page = `
    import { Application, Bitmap, Tile } from 'multiplane';
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
    const app = await Application.create({ parent: document.body, height: 20 });
    const hero = new Bitmap(Tile.fromColor(0xff0000, 8, 8), app.scene);
    hero.adjustColor({ hue: (2 * Math.PI) / 3 });
    await new Promise((resolve) => app.once('update', () => setTimeout(resolve, 50)));
    console.info(JSON.stringify([violations, [...(await app.capture()).data.subarray(0, 4)]]));`;
  let files;
  let browser;
  beforeAll(async () => {
    files = await bundle({ page: consumer.write('page.js', page) }, { root: consumer.folder });
    browser = await launch();
  });
  afterAll(() => browser.close());

  it('draws under a strict Content Security Policy, with no violation', async () => {
    const site = await serve(files, {
      'content-security-policy': "default-src 'none'; script-src 'self'; img-src 'self'",
    });
    onTestFinished(site.close);
    const { page, problems } = await open(browser, 'about:blank');
    const report = page.waitForEvent('console', (message) => message.type() === 'info');
    await page.goto(`${site.url}/page.html`);
    expect([JSON.parse((await report).text()), problems]).toEqual([[[], [0, 255, 0, 255]], []]);
  });

  it('holds none of the classes and backends that it does not use', () => {
    const code = [...files.values()].join();
    expect(code).toContain("A Bitmap's tile");
    for (const trace of ["An Anim's speed", 'holds BatchElements', 'paintPlain', 'pixels differ'])
      expect(code).not.toContain(trace);
  });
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
