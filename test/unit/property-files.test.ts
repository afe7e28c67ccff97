import fc from 'fast-check';
import { Bitmap, Color, DisplayObject, FileError, Skeleton } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { Source } from '../../src/files/source';
import { PropertyFiles } from '../../src/properties/property-files';
import { failureOf, loaderOf, plainPng, utf8 } from '../support/loading';
import { createApp, pixelAt } from '../support/scene';

const CLIPS = `// Fox, é
animation fox
{
    frameCount = 120
    clip walk
    {
        begin = 0
        end = 60
        repeatCount = INDEFINITE
        loopBlendTime = 250
    }
    clip jump : walk
    {
        end = 120
        repeatCount = 1
        speed = 0.5
    }
}
`;

const FOX = [
  { id: 'walk', begin: 0, end: 60, repeatCount: Infinity, speed: 1, loopBlendTime: 250 },
  { id: 'jump', begin: 0, end: 120, repeatCount: 1, speed: 0.5, loopBlendTime: 250 },
];

const animationOf = (text, options) =>
  loaderOf({ 'a.animation': text }).loader.load('a.animation').toAnimation(options);
const keys = (property, values, more = '') =>
  `animation {\nproperty = ${property}\nkeyTimes = 0, 1000\nkeyValues = ${values}\n${more}\n}`;

describe('the syntax', () => {
  it.each([
    ['as written', CLIPS],
    ['with a byte-order mark and CRLF', `\ufeff${CLIPS.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${CLIPS}`, 'utf16le')],
    ['in UTF-16 with no mark', Buffer.from(CLIPS, 'utf16le').swap16()],
    ['with braces on the same lines', CLIPS.replace(/\s*([{}])\s*/g, '$1')],
    ['with no equals signs', CLIPS.replaceAll(' = ', '\t')],
    ['with semicolons', CLIPS.replace(/(=.*|\})$/gm, '$1;')],
    ['with Infinity', CLIPS.replace('INDEFINITE', 'Infinity')],
    ['with no spaces', CLIPS.replace(/ ([=:]) /g, '$1')],
    [
      'with comments everywhere',
      CLIPS.replaceAll('\n', ' /* { */ // } = \n').replace('clip', '/* a\nb */ clip'),
    ],
  ])('is read %s', async (_, text) => {
    expect(await animationOf(text)).toMatchObject({ id: 'fox', frameCount: 120, clips: FOX });
  });

  it.each([
    [
      CLIPS.replace('end = 120', 'end = 121'),
      14,
      'the end of clip "jump" is "121". It must be inside its animation',
    ],
    [
      CLIPS.replace('begin = 0', 'begin = 90'),
      8,
      'the end of clip "walk" is "60". It must be at least its begin, 90',
    ],
    [CLIPS.replace('clip walk', 'clip walk : jump'), 12, 'circular: clip "walk" → clip "jump" → clip "walk"'],
    [
      CLIPS.replace('clip walk', 'clip walk : fox'),
      5,
      'circular: animation "fox" → clip "walk" → animation "fox"',
    ],
    [CLIPS.replace(': walk', ': wlak'), 12, 'clip "jump" inherits from "wlak", and no block has that id'],
    [CLIPS.replace('jump : walk', 'walk'), 12, 'a second clip "walk"'],
    [CLIPS.replace('speed', 'sped'), 16, 'clip "jump" takes no "sped"'],
    [CLIPS.replace('0.5', '0,5'), 16, 'the speed of clip "jump" is "0,5". It must be a number'],
    [CLIPS.replace('speed =', 'speed:'), 16, 'has a colon. Write "name = value"'],
    [CLIPS.replace('speed =', 'speed :'), 16, 'has a colon'],
    [CLIPS.replace('speed', '# speed'), 16, 'A comment starts with "//"'],
    [CLIPS.replace('0.5', '0.5; begin = 1'), 16, '"begin" is on the line of "speed"'],
    [CLIPS.replace('= 0.5', '='), 16, '"speed" has no value'],
    [CLIPS.replace('frameCount = 120', ''), 2, 'animation "fox" has no frameCount'],
    [CLIPS.replace('clip walk', ''), 6, 'a "{" has no heading'],
    [CLIPS.slice(0, -2), 2, 'animation "fox" is never closed'],
    [`${CLIPS}}`, 19, 'a "}" closes no block'],
    [`/* a\n*/\n/* ${CLIPS}`, 3, 'never ends'],
    ['a {\n'.repeat(100), 65, 'nest more than 64 deep'],
    [keys('x', '1 2').replace('0, 1000', '9, 5'), 3, 'keyTimes must ascend'],
    [
      keys('ANIMATE_TRANSLATE', '1 2 3'),
      4,
      'has 3 keyValues, but 2 keys of ANIMATE_TRANSLATE need 4, or 6 in 3D',
    ],
    [keys('ANIMATE_TRANSLATE_Z', '1 2'), 2, 'the property of the animation is "ANIMATE_TRANSLATE_Z"'],
    [keys('x', '1 2', 'curve = WOBBLY'), 5, 'Unknown curve "WOBBLY"'],
    [keys('x', '1 2', 'keyCount = 3'), 5, 'the count of its keyTimes, 2'],
  ])('gives the file, the line and the cause of mistake %#', async (text, line, cause) => {
    const error = await failureOf(animationOf(text));
    expect(error).toMatchObject({ name: 'FileError', path: 'a.animation', place: `line ${line}` });
    expect(error.message).toContain(cause);
  });

  it('reads a list of numbers over several lines', async () => {
    const box = new DisplayObject();
    const data = await animationOf(keys('translate', '\n0, -2, // start\n1e1, .5'));
    box.createAnimation('a', data).getClip().seek(500);
    expect([box.x, box.y]).toEqual([5, -0.75]);
  });

  it('inherits across files, and blames the file that has the mistake', async () => {
    const { loader } = loaderOf({
      'base/fox.animation': CLIPS,
      'cub.animation': 'animation cub : base/fox.animation#fox {\nclip walk { speed = 2 }\n}',
      'short.animation': 'animation short : base/fox.animation#fox { frameCount = 100 }',
      'a.animation': 'animation a : b.animation#b {}',
      'b.animation': 'animation b : a.animation#a {}',
      'lost.animation': '\nanimation a : gone.animation#b {}',
    });
    const failure = (path) => failureOf(loader.load(path).toAnimation());
    expect((await loader.load('cub.animation').toAnimation()).clips).toEqual([
      { ...FOX[0], speed: 2 },
      FOX[1],
    ]);
    expect(await failure('short.animation')).toMatchObject({
      path: 'base/fox.animation',
      place: 'line 14',
      askedBy: ['short.animation'],
    });
    expect((await failure('a.animation')).message).toContain('circular');
    expect(await failure('lost.animation')).toMatchObject({ code: 'missing', place: 'line 2' });
  });

  it('follows references, and matches names by wildcards', async () => {
    const texts = {
      'a.scene':
        'node crate* {\nbody = b.physics#set/box\nown = #here\nlost = b.physics#ball\n} body here {}',
      'b.physics': 'group set { body box { mass = 2 } }',
    };
    const files = new PropertyFiles();
    const node = (
      await files.read(new Source({ bytes: async (path) => utf8(texts[path]) }, 'a.scene'))
    ).select('node');
    expect(['crate', 'crate12', 'a crate'].map((name) => node.matches(name))).toEqual([true, true, false]);
    const [box, here] = await Promise.all(['body', 'own'].map((key) => files.follow(node, key, 'body')));
    expect([box.number('mass'), here.id]).toEqual([2, 'here']);
    await expect(files.follow(node, 'lost', 'body')).rejects.toThrow(
      'at line 4: "b.physics" has no body "ball"',
    );
  });

  it('refuses other kinds of file, and inheritance that multiplies', async () => {
    expect((await failureOf(animationOf('{ "a": 1 }'))).message).toContain('it is JSON, not a property file');
    const doubling = Array.from({ length: 40 }, (_, i) => `b n${i + 1} { b l : n${i} {}\n b r : n${i} {} }`);
    const text = `b n0 {}\n${doubling.join('\n')}\nb top : n40 { b l : n39 {} }`;
    expect(await failureOf(animationOf(text))).toMatchObject({ code: 'limit' });
  });

  it('answers any damage with a value or a FileError that has no other cause', async () => {
    const damage = fc.tuple(
      fc.nat(CLIPS.length),
      fc.nat(12),
      fc.constantFrom('', '{', '}', '=', ':', '#', '/*', '\n', '-'),
    );
    await fc.assert(
      fc.asyncProperty(damage, async ([at, cut, put]) => {
        const result = await animationOf(CLIPS.slice(0, at) + put + CLIPS.slice(at + cut)).catch(
          (error) => error,
        );
        expect(
          result instanceof FileError ? result.cause : result.clips.find(({ begin, end }) => !(begin <= end)),
        ).toBeUndefined();
      }),
      { seed: 9, numRuns: 300 },
    );
  });
});

describe('.animation files', () => {
  it('cut an animation into clips, with frameCount spanning it', async () => {
    const animation = new DisplayObject().createAnimation('all', 'x', [0, 2000], [0, 1]);
    const clips = animation.createClips(await animationOf(CLIPS));
    expect(clips).toMatchObject([
      { ...FOX[0], end: 1000 },
      { ...FOX[1], end: 2000 },
    ]);
    expect(animation.getClip('jump')).toBe(clips[1]);
  });

  it.each([
    ['alpha', '1 0', { alpha: 0.5 }],
    ['x, angle', '0,0, 8,90', { x: 4, angle: 45 }],
    ['ANIMATE_TRANSLATE', '0 -4 0 8', { x: 0, y: 2 }],
    ['ANIMATE_TRANSLATE', '0.0 -4.0 9.0 2.0f 8.0 9.0', { x: 1, y: 2 }],
    ['ANIMATE_SCALE_UNIT', '1 3', { scaleX: 2, scaleY: 2 }],
    ['ANIMATE_ROTATE_TRANSLATE', '0 0 0 1  0 0 0   0 0 -0.5 -0.5  4 6 0', { angle: 45, x: 2, y: 3 }],
    ['x', '0 0\ncurve = BEZIER\nkeyIn = 0 40\nkeyOut = 40 0', { x: 30 }],
  ])('give keys for %s = %s', async (property, values, halfway) => {
    const object = new DisplayObject();
    object
      .createAnimation('a', await animationOf(keys(property, values)))
      .getClip()
      .seek(500);
    expect(object).toMatchObject(halfway);
  });

  it('move bones by their names, in the block that is asked for', async () => {
    const text = `${CLIPS}animation wave { frameCount = 60\n${keys('angle', '0 90').replace('animation', 'channel arm')} clip up { begin = 0\nend = 30 } }`;
    const wave = await animationOf(text, { id: 'wave' });
    const figure = new Skeleton();
    expect(() => figure.createAnimation('a', wave)).toThrow(
      'at line 20: the target has no object named "arm"',
    );
    const arm = figure.addBone('arm');
    figure.createAnimation('a', wave).getClip('up').seek(9999);
    expect(arm.angle).toBe(45);
    expect((await failureOf(animationOf(text, { id: 'nod' }))).message).toContain(
      'no animation "nod". It has: "fox", "wave"',
    );
  });
});

describe('.material files', () => {
  const FILES = {
    'art/white.png': plainPng([255, 255, 255, 255]),
    'art/green.png': plainPng([0, 255, 0, 255]),
    'art/mix.glsl': 'vec4 shade(vec4 color) { return mix(color, over(uv), amount); }',
    'art/all.material': `
      material mixed {
        texture = white.png
        fragmentShader = mix.glsl
        amount = 0.25
        shift = 1, 2
        tint = #ff000080
        sampler over { path = green.png }
      }
      material veryMixed : mixed {
        amount = 1
        blendMode = add
      }
      material textured {
        technique { pass {
          vertexShader = res/shaders/textured.vert
          fragmentShader = res/shaders/textured.frag
          u_worldViewProjectionMatrix = WORLD_VIEW_PROJECTION_MATRIX
          sampler u_diffuseTexture {
            wrapS = REPEAT
            magFilter = LINEAR
          }
          renderState {
            blend = true
            blendSrc = SRC_ALPHA
            blendDst = ONE
          }
        } }
      }
      material ghost : textured { technique { pass {
        u_modulateAlpha = 0.5
        sampler u_diffuseTexture { path = res/art/green.png }
      } } }`,
  };

  it('give a texture, a shader and uniforms, which can be inherited and animated', async () => {
    const app = await createApp({ width: 4, height: 4 });
    const resource = loaderOf(FILES).loader.load('art/all.material');
    const [mixed, very] = [await resource.toMaterial(), await resource.toMaterial({ id: 'verymixed' })];
    expect({ ...very.shader.uniforms }).toMatchObject({
      amount: 1,
      shift: [1, 2],
      tint: new Color(1, 0, 0, 128 / 255),
    });
    expect(very.applyTo(new Bitmap())).toMatchObject({ blendMode: 'add', width: 4 });

    mixed.applyTo(new Bitmap(null, app.scene));
    expect(() => app.step()).toThrow('The material "mixed" has only GLSL');
    mixed.software = ({ color, uv }, { over, amount }) =>
      over(...uv).map((part, i) => color[i] + (part - color[i]) * amount);
    mixed.shader.createAnimationFromTo('a', 'amount', 0, 1, 'LINEAR', 100).play();
    app.step(80);
    expect(pixelAt(await app.capture(), 1, 1)).toEqual([51, 255, 51, 255]);
  });

  it("read gameplay3d's techniques, samplers and states, with paths from the game's folder", async () => {
    const { loader } = loaderOf(FILES);
    const ghost = await loader.load('art/all.material').toMaterial({ id: 'ghost' });
    expect(ghost.applyTo(new Bitmap())).toMatchObject({
      alpha: 0.5,
      smooth: true,
      tileWrap: true,
      blendMode: 'add',
    });
    expect([ghost.shader, ghost.tile.texture]).toEqual([
      null,
      await loader.load('art/green.png').toTexture(),
    ]);
  });

  it.each([
    ['texture = gone.png', 'it names "gone.png", and there is no such file'],
    ['texture = ../../x.png', 'leaves the file system'],
    ['blendMode = glow', 'Unknown blend mode "glow"'],
    ['aplha = 1', 'no fragmentShader for "aplha"'],
    ['amount = much\nfragmentShader = art/mix.glsl', 'the amount of material "m" is "much"'],
    ['pass {} pass {}', 'a second pass'],
  ])('refuse %j on its line', async (text, cause) => {
    const { loader } = loaderOf({ ...FILES, 'm.material': `material m {\n${text}\n}` });
    const error = await failureOf(loader.load('m.material').toMaterial());
    expect([error.path, error.place, error.message]).toEqual([
      'm.material',
      'line 2',
      expect.stringContaining(cause),
    ]);
  });
});
