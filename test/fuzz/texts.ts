// Property files, markup, CSV, JSON and URL variables.

import { Bitmap, DisplayObject, FileError, TextField, URLVariables } from 'multiplane';
import { PhysicsWorld } from 'multiplane/physics';
import { exportCsv, GridView, importCsv, readCsv } from 'multiplane/ui';
import { layer, SHEET, tag, tileset, tmx } from '../support/maps';
import { bytesOf, each, loading, textOf, type Target } from './target';

const ANIMATION = `animation bob {
  property = x, angle
  keyCount = 3
  keyTimes = 0, 50, 100
  keyValues = 0 0, 8 90, 0 0
  curve = BEZIER
  keyIn = 0 1 2 3 4 5
  keyOut = 5 4 3 2 1 0
  frameCount = 60 // A comment.
  channel arm {
    property = ANIMATE_ROTATE_TRANSLATE
    keyTimes = 0 100
    keyValues = 0 0 0 1  0 0 0  0 0 -0.5 -0.5  4 6 0
  }
  clip up {
    begin = 0
    end = 30
    repeatCount = 2
    loopBlendTime = 10
  }
  /* Another. */
  clip slowly : up { speed = 0.5 }
}`;

const MATERIAL = `material base {
  alpha = 0.5
  color = #ff8800
  sampler u_diffuseTexture {
    path = sheet.png
    magFilter = LINEAR
    wrapS = REPEAT
    wrapT = REPEAT
  }
  technique { pass { renderState {
    blend = true
    blendSrc = SRC_ALPHA
    blendDst = ONE
  } } }
}`;

const SHADED = `material burning : base.material#base {
  fragmentShader = burn.glsl
  defines = HOT;LEVEL 2
  amount = 0.5
  glow = 1, 0.5, 0
  sampler noise { path = sheet.png }
}`;

const PHYSICS = `collisionObject crate {
  type = RIGID_BODY
  extents = 8, 8
  mass = 2
  friction = 0.5
  restitution = 0.2
  velocity = 1, 2
}
collisionObject ball : crate {
  shape = SPHERE
  radius = 5
  center = 0, 1
  ignores = heroes, birds
}
collisionObject wedge : crate {
  shape = POLYGON
  points = 0 0, 9 0, 4 2, 0 9
}
collisionObject ground {
  type = RIGID_BODY
  shape = MESH
}
collisionObject hero {
  type = CHARACTER
  shape = CAPSULE
  radius = 3
  height = 12
  maxSlopeAngle = 30
  maxStepHeight = 2
}`;

const SCENE = `scene level {
  path = a.tmx
  activeCamera = hero
  node Ground { collisionObject = a.physics#ground }
  node crate* { collisionObject = a.physics#crate }
  node hero { collisionObject = a.physics#hero }
  node ramp { collisionObject = a.physics#wedge }
  node ball {
    translate = 20, -5
    rotate = 30
    scale = 2
    collisionObject = a.physics#ball
  }
  node lamp {
    material = base.material#base
    pivot = 0.5, 1
    node arm { alpha = 0.5 }
  }
  animations {
    animation bob {
      url = a.animation
      target = lamp
      play = up
    }
  }
  physics {
    gravity = 0, 980
    constraint {
      type = HINGE
      rigidBodyA = ball
      rigidBodyB = crate1
      translationOffsetA = -3, 0
      limits = -30, 30
      breakForce = 1000
    }
  }
}`;

const MAP = tmx(
  { height: 1 },
  tileset(),
  layer([[1, 1]]),
  tag('objectgroup', {}, tag('object', { id: 1, name: 'crate1', gid: 2, x: 4, y: -4 })),
);

const animation: Target = {
  samples: each('a.animation', ANIMATION),
  read: loading(async (file) => {
    const object = new Bitmap();
    new DisplayObject(object).name = 'arm';
    const data = await file.toAnimation();
    return { object, data, played: object.createAnimation('bob', data) };
  }),
  // A file can name a part or a property that its target lacks, or have only clips.
  refuses: (error) => error instanceof FileError || /"a\.animation"/.test(error.message),
  use({ object, data, played }, { scene }) {
    scene.addChild(object);
    for (const { id } of [{ id: undefined }, ...data.clips.slice(0, 4)]) played.play(id);
  },
};

const MATERIALS = { 'base.material': MATERIAL, 'sheet.png': SHEET };
const material: Target = {
  samples: [
    MATERIALS,
    { 'a.material': SHADED, 'burn.glsl': 'vec4 shade(vec4 color) { return color; }', ...MATERIALS },
  ],
  read: loading((file) => file.toMaterial()),
  use(value, { scene }) {
    value.software = ({ color }) => color;
    value.applyTo(new Bitmap(null, scene));
  },
};

const scene: Target = {
  samples: [{ 'a.scene': SCENE, 'a.physics': PHYSICS, 'a.animation': ANIMATION, 'a.tmx': MAP, ...MATERIALS }],
  async read(files, onEnd) {
    const data = await loading((file) => file.toScene())(files, onEnd);
    const world = new PhysicsWorld(new DisplayObject());
    onEnd(() => world.dispose());
    data.create(world.root, world);
    return world;
  },
  use(world, app) {
    app.scene.addChild(world.root);
    // Each pair of bodies in one place is a contact, however soundly they were read.
    if (world.bodies.length < 100) world.advance(50);
  },
};

const HTML = `<h1 align="center">A title</h1><!-- A comment. -->
<p dir="rtl" lang="he">אב <b>bold <i>both</b></i> &amp; &#x1f600; &#233;<br></p>
<font face="Inter" size="+2" color="#f80" letterspacing="1">font</font>
<span style="color: rgb(1, 2, 3); font-size: 1.5em; background: gold; letter-spacing: 0.1em">span</span>
<textformat indent="4" leading="2" leftmargin="3" tabstops="10,20" lineheight="14" quotedepth="1" quoteindent="8">a\tb</textformat>
<ol start="3" type="i"><li value="9">one<ul><li>two</li></ul></li></ol>
<blockquote><pre> code </pre><hr></blockquote>
<table><tr><th>a</th><td>b</td></tr></table>
<a href="event:go" target="_self"><img src="a.png" alt="a" width="8" height="8" hspace="1"></a>
<script>if (1 < 2) a();</script>`;

const MARKDOWN = `# A title
Some *soft*, **strong**, ~~struck~~ and \`code\` with [a link](event:go "title"), [another][ref] and <b>HTML</b> &copy;.

> A quote
> 1. with a list
>    - in a list

7. ![picture](a.png)

\`\`\`js
code();
\`\`\`

| a | b |
| - | -: |
| 1 | 2 |

---
[ref]: event:ref`;

const markup = (property: string, sample: string): Target<TextField> => ({
  samples: each('text', sample),
  read: (files) =>
    Object.assign(new TextField(), {
      multiline: true,
      wordWrap: true,
      width: 200,
      [property]: textOf(files),
    }),
  refuses: (error) => error instanceof RangeError && error.message.includes('limit'),
  use(field, app) {
    app.scene.addChild(field);
    app.step();
    field.scrollY = field.textHeight;
    // What it writes, it has to be able to read.
    new TextField().htmlText = field.htmlText;
  },
});

const CSV = 'name,price,note\r\nPear,1.5,"ripe, ""sweet""\nand soft"\r\nFig,20,=1+1\r\nPlum,3,\r\n';
const csv: Target<Uint8Array> = {
  samples: each(
    'a.csv',
    CSV,
    `sep=;\nA title\n\n${CSV.replaceAll(',', ';')}`,
    Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le'),
  ),
  read: (files) => (readCsv(bytesOf(files), { name: 'a.csv' }), bytesOf(files)),
  use(bytes, app) {
    const grid = app.scene.addChild(Object.assign(new GridView<string[]>(), { width: 60, height: 60 }));
    importCsv(grid, bytes);
    exportCsv(grid);
  },
};

const json: Target = {
  samples: each('a.json', '{\n  "a": [1, -2.5e3, true, null],\n  "b": { "c": "\\u00e9\\n" }\n}'),
  read: loading((file) => file.toJson()),
};

const variables: Target<URLVariables> = {
  samples: each('text', 'a=1&b=%C3%A9+x&a=2&\nc&d=%26%3D'),
  read: (files) => new URLVariables(textOf(files)),
  refuses: (error) => error instanceof RangeError && error.message.includes('limit'),
  use: (value) => String(value),
};

export const TEXTS = {
  animation,
  material,
  scene,
  html: markup('htmlText', HTML),
  markdown: markup('markdownText', MARKDOWN),
  csv,
  json,
  variables,
};
