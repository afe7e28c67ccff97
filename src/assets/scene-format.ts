import type { AnimationData } from '../animation/animation';
import { DisplayObject } from '../display/display-object';
import type { Format } from '../files/source';
import { describeValue } from '../geom/checks';
import type { GameMap } from '../maps/game-map';
import { readAnimation } from '../properties/animation-format';
import type { PropertyBlock } from '../properties/property-block';
import { PropertyFiles } from '../properties/property-files';
import { quote } from '../properties/property-syntax';
import type { SceneData, SceneWorld } from './scene-data';
import { buildNodes, readNodes, type BuiltNode, type NodePlan } from './scene-nodes';

interface SceneAnimation {
  readonly block: PropertyBlock;
  readonly data: AnimationData;
}

function named(root: DisplayObject, block: PropertyBlock, key: string): DisplayObject {
  const object = root.getObjectByName(block.string(key));
  if (object !== null) return object;
  throw block.wrong(key, 'the name of a node of the scene');
}

class LoadedScene implements SceneData {
  readonly id: string;
  readonly #block: PropertyBlock;
  readonly #map: GameMap | null;
  readonly #nodes: readonly NodePlan[];
  readonly #animations: readonly SceneAnimation[];

  constructor(block: PropertyBlock, map: GameMap | null, nodes: NodePlan[], animations: SceneAnimation[]) {
    this.id = block.id;
    this.#block = block;
    this.#map = map;
    this.#nodes = nodes;
    this.#animations = animations;
  }

  create(parent: DisplayObject | null = null, world?: SceneWorld): DisplayObject {
    if (world !== undefined && typeof (world as Partial<SceneWorld> | null)?.createBody !== 'function')
      throw new TypeError(`create takes a parent and then a PhysicsWorld, but got ${describeValue(world)}.`);
    const root = Object.assign(new DisplayObject(), { name: this.id || null });
    const bodies: { dispose(): void }[] = [];
    try {
      const nodes = buildNodes(this.#nodes, this.#map, root);
      for (const { block, data } of this.#animations) {
        const animation = named(root, block, 'target').createAnimation(block.id, data);
        if (block.has('play'))
          block.blame('play', () => void animation.play(block.string('play') || undefined));
      }
      const followed = this.#block.has('activeCamera') ? named(root, this.#block, 'activeCamera') : null;
      parent?.addChild(root);
      this.#addPhysics(root, nodes, world, bodies);
      const scene = root.getScene();
      if (scene !== null && followed !== null) scene.camera.follow = followed;
      return root;
    } catch (error) {
      for (const body of bodies) body.dispose();
      root.dispose();
      throw error;
    }
  }

  #addPhysics(
    root: DisplayObject,
    nodes: BuiltNode[],
    world: SceneWorld | undefined,
    bodies: object[],
  ): void {
    const blocks = this.#block.blocksOf('physics');
    if (blocks.length === 0 && !nodes.some(({ collisionObject }) => collisionObject)) return;
    if (!world?.root.contains(root)) {
      throw new TypeError(
        `The scene of ${quote(this.#block.source.path)} has physics. Call create(parent, world) with a PhysicsWorld ` +
          "from 'multiplane/physics', and its root as the parent.",
      );
    }
    world.applyBlocks(blocks, root, () => {
      for (const { object, collisionObject, outline } of nodes)
        if (collisionObject) bodies.push(world.createBody(object, collisionObject, outline));
    });
  }
}

async function readMap(files: PropertyFiles, block: PropertyBlock): Promise<GameMap | null> {
  if (!block.has('path')) return null;
  if (/\.gpb$/i.test(block.string('path')))
    throw block.wrong('path', 'a map of Tiled or LDtk, as a .gpb bundle is 3D');
  const { mapFormat } = await import('../maps/map-format');
  return mapFormat.read(await files.open(block, 'path'), undefined);
}

export const sceneFormat: Format<SceneData, { id?: string }> = {
  async read(source, { id }) {
    const files = new PropertyFiles();
    const scene = (await files.read(source)).select('scene', id);
    scene.allow(['path', 'activeCamera'], ['node', 'animations', 'physics']);
    const animations: SceneAnimation[] = [];
    for (const list of scene.blocksOf('animations')) {
      list.allow([], ['animation']);
      for (const block of list.blocks) {
        block.allow(['url', 'target', 'play']);
        if (block.id === '') throw block.error('an animation has no name. Write "animation bob", say.');
        animations.push({ block, data: readAnimation(await files.follow(block, 'url', 'animation')) });
      }
    }
    return new LoadedScene(
      scene,
      await readMap(files, scene),
      await readNodes(files, scene, new Map()),
      animations,
    );
  },
};
