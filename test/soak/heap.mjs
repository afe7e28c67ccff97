// Weighs a page's heap from a snapshot, by what holds each thing.

/** A WeakMap's value has an edge from the table and one from the key, both with this in their name. */
const WEAK_MAP_ENTRY = /part of key .* pair in WeakMap.*/s;

async function takeSnapshot(page) {
  const session = await page.context().newCDPSession(page);
  const chunks = [];
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
  await session.send('HeapProfiler.takeHeapSnapshot');
  await session.detach();
  return JSON.parse(chunks.join(''));
}

function readGraph({ snapshot: { meta }, nodes, edges, strings }) {
  const fields = meta.node_fields;
  const graph = [];
  for (let at = 0, edge = 0; at < nodes.length; at += fields.length) {
    const read = (field) => nodes[at + fields.indexOf(field)];
    const node = { type: meta.node_types[0][read('type')], name: strings[read('name')], edges: [] };
    for (let left = read('edge_count'); left > 0; left--, edge += 3) {
      const type = meta.edge_types[0][edges[edge]];
      const name = type === 'internal' ? strings[edges[edge + 1]] : '';
      if (type !== 'weak')
        node.edges.push({ name, entry: WEAK_MAP_ENTRY.exec(name)?.[0], to: edges[edge + 2] / fields.length });
    }
    graph.push({ ...node, size: read('self_size') });
  }
  return graph;
}

/** The bytes that the root leads to, along the edges that `follows` accepts. */
function weigh(graph, follows) {
  const reached = new Set([graph[0]]);
  const halfHeld = new Set();
  let bytes = 0;
  for (const node of reached) {
    bytes += node.size;
    for (const { name, entry, to } of node.edges) {
      if (entry && !halfHeld.has(entry)) halfHeld.add(entry);
      else if (follows(name, graph[to])) reached.add(graph[to]);
    }
  }
  return bytes;
}

const isCode = (edge, { type }) => type === 'code' || edge === 'dependent_code';
const isAtlas = ({ type, name }) => type === 'object' && /^_?GlyphAtlas\b/.test(name);

/** Splits the heap into what only V8's compiled code holds, what only a glyph atlas holds, and all other data. */
export async function weighHeap(page) {
  const graph = readGraph(await takeSnapshot(page));
  const all = weigh(graph, () => true);
  const withoutCode = weigh(graph, (edge, node) => !isCode(edge, node));
  const data = weigh(graph, (edge, node) => !isCode(edge, node) && !isAtlas(node));
  return { code: all - withoutCode, glyphs: withoutCode - data, data };
}
