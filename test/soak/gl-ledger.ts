// Watches the page's calls to WebGL, whoever makes them.

const KINDS = ['Texture', 'Buffer', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program'];

/** For each context that has made anything: how many of each kind it has not deleted. */
const ledgers = new WeakMap();
const deleted = new WeakSet();
const contexts = [];

function ledgerOf(gl) {
  if (!ledgers.has(gl)) {
    ledgers.set(gl, Object.fromEntries(KINDS.map((kind) => [kind, 0])));
    contexts.push(new WeakRef(gl));
  }
  return ledgers.get(gl);
}

export function startLedger() {
  const { prototype } = WebGL2RenderingContext;
  for (const kind of KINDS) {
    const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]];
    prototype[`create${kind}`] = function () {
      ledgerOf(this)[kind]++;
      return create.call(this);
    };
    prototype[`delete${kind}`] = function (object) {
      if (object && !deleted.has(object)) {
        deleted.add(object);
        ledgerOf(this)[kind]--;
      }
      remove.call(this, object);
    };
  }
}

/** What the contexts hold. One that was lost holds nothing. */
export function glCounts() {
  const live = contexts.map((context) => context.deref()).filter((gl) => gl && !gl.isContextLost());
  const total = (kind) => live.reduce((sum, gl) => sum + ledgers.get(gl)[kind], 0);
  return { Context: live.length, ...Object.fromEntries(KINDS.map((kind) => [kind, total(kind)])) };
}
