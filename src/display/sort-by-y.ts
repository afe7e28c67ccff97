import type { TreeNode } from './tree-node';

/** Insertion is given up once it has taken this many steps for each node, which a general sort would beat. */
const MAX_STEPS = 64;

/**
 * Sorts nodes in place, keeping ties in order, and returns those that had one with a larger `y` before them.
 * A game sorts on every frame, so each node is near its place already, and insertion is the quickest way there.
 */
export function sortByY(nodes: TreeNode[]): TreeNode[] {
  const { length } = nodes;
  const keys = new Float64Array(length);
  const order = new Int32Array(length);
  const overtaken = [];
  let steps = length * MAX_STEPS;
  for (let i = 0, lowest = -Infinity; i < length; i++) {
    // NaN sorts first, so that one broken object cannot disorder the others.
    const key = Number.isNaN(nodes[i].y) ? -Infinity : nodes[i].y;
    if (key < lowest) overtaken.push(nodes[i]);
    else lowest = key;
    let at = i;
    for (; at > 0 && keys[at - 1] > key && steps > 0; at--, steps--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = i;
  }
  const places =
    steps > 0 ? null : order.map((_, i) => i).sort((a, b) => keys[a] - keys[b] || order[a] - order[b]);
  const unsorted = nodes.slice();
  for (let i = 0; i < length; i++) nodes[i] = unsorted[order[places === null ? i : places[i]]];
  return overtaken;
}
