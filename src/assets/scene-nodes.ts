import { Bitmap } from '../display/bitmap';
import { DisplayObject } from '../display/display-object';
import type { Drawable } from '../display/drawable';
import type { Point } from '../geom/point';
import { toRadians } from '../geom/turn';
import type { GameMap } from '../maps/game-map';
import { MapLayerView } from '../maps/map-layer-view';
import { readCollisionObject, type CollisionObjectData } from '../properties/collision-object-format';
import type { Material } from '../properties/material';
import { readMaterial } from '../properties/material-format';
import type { PropertyBlock } from '../properties/property-block';
import type { PropertyFiles } from '../properties/property-files';
import { nameOf } from '../properties/property-syntax';

const ATTACHMENTS = ['material', 'collisionObject'];
const KEYS = ['translate', 'rotate', 'scale', 'pivot', 'alpha', 'visible', ...ATTACHMENTS];
/** gameplay3d's hints for its renderer, which later versions put in a `tags` block. */
const PASSED_OVER = ['dynamic', 'transparent'];

/** What one `node` block says. */
interface NodeValues {
  translate?: number[];
  rotate?: number;
  scale?: number[];
  pivot?: number[];
  alpha?: number;
  visible?: boolean;
  material?: Material;
  collisionObject?: CollisionObjectData;
}

export interface NodePlan {
  readonly block: PropertyBlock;
  readonly values: NodeValues;
  readonly children: readonly NodePlan[];
}

/** An object that the scene has, or a map's shape that needs one if a block names it. */
interface Target {
  readonly name: string;
  readonly plans: NodePlan[];
  readonly make: (values: NodeValues) => DisplayObject;
  readonly outline?: readonly Point[];
}

export interface BuiltNode {
  readonly object: DisplayObject;
  readonly collisionObject?: CollisionObjectData;
  readonly outline?: readonly Point[];
}

/** @param materials - Those read so far, so that nodes which name one share it. */
export async function readNodes(
  files: PropertyFiles,
  outer: PropertyBlock,
  materials: Map<PropertyBlock, Material>,
): Promise<NodePlan[]> {
  const plans: NodePlan[] = [];
  for (const block of outer.blocksOf('node')) {
    block.allow([...KEYS, ...PASSED_OVER], ['node', ...ATTACHMENTS, 'tags']);
    if (block.id === '') throw block.error('a node has no name. Write "node hero", say.');
    const attached = async (type: string): Promise<PropertyBlock | undefined> =>
      block.has(type) ? files.follow(block, type, type) : block.blocksOf(type).at(-1);
    const values: NodeValues = {};
    if (block.has('translate')) values.translate = block.numbers('translate', 2, 3);
    if (block.has('scale')) values.scale = block.numbers('scale', 1, 2, 3);
    if (block.has('pivot')) values.pivot = block.numbers('pivot', 2);
    if (block.has('alpha')) values.alpha = block.number('alpha');
    if (block.has('visible')) values.visible = block.boolean('visible');
    if (block.has('rotate')) {
      const turn = block.numbers('rotate', 1, 4);
      if (turn.length === 4 && (turn[0] !== 0 || turn[1] !== 0))
        throw block.wrong('rotate', 'an angle in degrees, or 0, 0, 1 and that angle');
      values.rotate = toRadians(turn.length === 1 ? turn[0] : Math.sign(turn[2]) * turn[3]);
    }
    const [material, body] = [await attached('material'), await attached('collisionObject')];
    if (material)
      materials.set(
        material,
        (values.material = materials.get(material) ?? (await readMaterial(files, material))),
      );
    if (body) values.collisionObject = readCollisionObject(body);
    const children = await readNodes(files, block, materials);
    if (children.length > 0 && block.id.includes('*'))
      throw block.error(
        `${nameOf(block)} is a pattern, and cannot hold nodes. Let each inherit them instead.`,
      );
    plans.push({ block, values, children });
  }
  return plans;
}

function makeObject(name: string, parent: DisplayObject, { material }: NodeValues): DisplayObject {
  return parent.addChild(Object.assign(material ? new Bitmap() : new DisplayObject(), { name }));
}

/** Shows a map, and lists its layers and its objects. */
function targetsOfMap(map: GameMap, root: DisplayObject): Target[] {
  const view = map.createView(root);
  return map.worlds[0].levels
    .flatMap(({ allLayers }) => allLayers)
    .flatMap((layer): Target[] => {
      const parent = view.getLayer(layer);
      const objects = (layer.kind === 'objects' ? layer.objects : []).map((object): Target => {
        const { name, x, y, shape } = object;
        const picture = view.getObject(object);
        if (picture !== null) return { name, plans: [], make: () => Object.assign(picture, { name }) };
        const outline =
          shape === 'point' ? undefined : object.getOutline().map((corner) => corner.offset(-x, -y));
        return {
          name,
          plans: [],
          outline,
          make: (values) => Object.assign(makeObject(name, parent, values), { x, y }),
        };
      });
      return [
        { name: layer.name, plans: [], make: () => Object.assign(parent, { name: layer.name }) },
        ...objects,
      ];
    });
}

function dress(object: DisplayObject, values: NodeValues, block: PropertyBlock): void {
  const { translate = [0, 0], rotate = 0, scale = [1], pivot, material } = values;
  object.setPosition(object.x + translate[0], object.y + translate[1]);
  object.rotate(rotate);
  object.scaleX *= scale[0];
  object.scaleY *= scale[1] ?? scale[0];
  const drawable = (object instanceof MapLayerView ? object.content : object) as Drawable;
  if (material) block.blame('material', () => material.applyTo(drawable));
  if (pivot && object instanceof Bitmap)
    object.tile = object.tile?.clone().setCenterRatio(pivot[0], pivot[1]) ?? null;
  object.alpha = values.alpha ?? object.alpha;
  object.visible = values.visible ?? object.visible;
}

/** Makes the objects. Each takes every block that names it, of which the later counts. */
export function buildNodes(
  plans: readonly NodePlan[],
  map: GameMap | null,
  root: DisplayObject,
): BuiltNode[] {
  const fromMap = map ? targetsOfMap(map, root) : [];
  const everyPlan = (list: readonly NodePlan[]): NodePlan[] =>
    list.flatMap((plan) => [plan, ...everyPlan(plan.children)]);
  const order = new Map(everyPlan(plans).map((plan, index) => [plan, index]));
  const patterns = [...order.keys()].filter(({ block }) => block.id.includes('*'));
  const unused = new Set(patterns);
  const built: BuiltNode[] = [];

  const build = ({ name, plans: own, make, outline }: Target): void => {
    const fitting = name === '' ? [] : patterns.filter(({ block }) => block.matches(name));
    const all = [...own, ...fitting].sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    if (all.length === 0) return;
    for (const pattern of fitting) unused.delete(pattern);
    const values = Object.assign({}, ...all.map((plan) => plan.values)) as NodeValues;
    const object = make(values);
    dress(object, values, (all.findLast((plan) => plan.values.material) ?? all[0]).block);
    built.push({ object, collisionObject: values.collisionObject, outline });
    buildLevel(
      own.flatMap(({ children }) => children),
      object,
      [],
    );
  };
  const buildLevel = (list: readonly NodePlan[], parent: DisplayObject, given: readonly Target[]): void => {
    const byName = new Map<string, NodePlan[]>();
    for (const plan of list.filter(({ block }) => !block.id.includes('*')))
      if (byName.get(plan.block.id)?.push(plan) === undefined) byName.set(plan.block.id, [plan]);
    for (const target of given) build({ ...target, plans: byName.get(target.name) ?? [] });
    for (const { name } of given) byName.delete(name);
    for (const [name, own] of byName)
      build({ name, plans: own, make: (values) => makeObject(name, parent, values) });
  };

  buildLevel(plans, root, fromMap);
  for (const { block } of unused)
    throw block.error(`${nameOf(block)} fits no object of the scene. Mend it, or remove it.`);
  return built;
}
