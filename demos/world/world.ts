import { Bitmap, Camera, DisplayObject, Particles, type Scene } from 'multiplane';
import { CHIMNEY, LEAF, POINTER, PUFF, walker as walkerFrames } from './art';
import { Hud } from './hud';
import { steering, watchKeys } from './keys';
import { Scenery } from './scenery';
import { Terrain } from './terrain';
import { Walker } from './walker';

/** The scene's layers. Each player also has one above these, which only their own camera shows. */
const [GROUND, WALKERS, CROWNS, AIR, HUD, PRIVATE] = [0, 1, 2, 3, 4, 5];

const PLAYERS = [
  { coat: 0xf0584f, shade: 0xb23a45, keys: ['KeyW', 'KeyA', 'KeyS', 'KeyD'] },
  { coat: 0x9f7bf5, shade: 0x6a4cc0, keys: ['ArrowUp', 'ArrowLeft', 'ArrowDown', 'ArrowRight'] },
];

interface Player {
  readonly walker: Walker;
  readonly camera: Camera;
  readonly hud: Hud;
  readonly pointer: Bitmap;
  readonly keys: readonly string[];
}

function chimneySmoke(seed: number, parent: DisplayObject): Particles {
  const flight = { direction: -Math.PI / 2, spread: 0.5, speed: [9, 13], gravityX: 5 } as const;
  const look = { sizeOverLife: [0.6, 1.6, 2.2], alphaOverLife: [0.85, 0.5, 0] };
  return new Particles(
    { tiles: [PUFF], seed, rate: 3, lifetime: 2600, prewarm: 2600, ...flight, ...look },
    parent,
  );
}

/** One scene, seen by a camera for each player and a third for the HUD. */
export class World {
  readonly tileCount: number;

  readonly #scene: Scene;
  readonly #scenery: Scenery;
  readonly #players: Player[];
  readonly #smoke = new DisplayObject();
  readonly #leaves = new Particles({
    tiles: [LEAF],
    space: 'parent',
    shape: { type: 'circle', radius: 10 },
    direction: 'outward',
    spread: 1,
    speed: [20, 70],
    drag: 3,
    gravityY: 50,
    spin: [-8, 8],
    lifetime: [600, 1200],
    colors: [0x2b6b3d, 0x62b04c, 0x9ad562, 0xf09c3c],
    alphaOverLife: [1, 1, 1, 0],
  });
  #journeys = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
    const terrain = new Terrain();
    const { shadows, feet, crowns } = (this.#scenery = new Scenery(terrain));
    const groups = [terrain, shadows, feet, crowns];
    for (const group of groups) scene.add(group, group === crowns ? CROWNS : GROUND);
    this.tileCount = groups.reduce((sum, group) => sum + group.count(), 0);
    scene.add(this.#smoke, AIR);
    scene.add(this.#leaves, AIR);

    const chart = terrain.chart();
    this.#players = PLAYERS.map(({ coat, shade, keys }, i) => {
      const walker = new Walker(walkerFrames(coat, shade), this.#scenery);
      scene.add(walker.dust, WALKERS);
      scene.add(walker, WALKERS);
      const camera = i === 0 ? scene.camera : new Camera(scene);
      Object.assign(camera, { follow: walker, clipViewport: true, anchorX: 0.5, anchorY: 0.5 });
      camera.layerVisible = (layer) => layer < HUD || layer === PRIVATE + i;
      const pointer = scene.add(Object.assign(new Bitmap(POINTER), { color: coat }), PRIVATE + i);
      watchKeys(keys);
      return { walker, camera, pointer, keys, hud: scene.add(new Hud(walker, coat, chart), HUD) };
    });
    new Camera(scene).layerVisible = (layer) => layer === HUD;
    this.travel();
    this.fit();
  }

  /** Splits the screen across its longer side. */
  fit(): void {
    const { width, height } = this.#scene;
    const wide = width >= height;
    const half = Math.round((wide ? width : height) / 2);
    this.#players.forEach(({ camera, hud }, i) => {
      const length = i === 0 ? half : (wide ? width : height) - half;
      const box: [number, number, number, number] = wide
        ? [i * half, 0, length, height]
        : [0, i * half, width, length];
      camera.setViewport(...box);
      hud.fit(...box);
    });
  }

  /** Zooms both views, and turns them opposite ways. */
  aim(zoom: number, rotation: number): void {
    this.#players.forEach(({ camera }, i) => {
      camera.setScale(zoom);
      camera.rotation = i === 0 ? rotation : -rotation;
    });
  }

  /** Hides all but the tiles, or shows it again. The cameras go on following. */
  showOnlyTiles(only: boolean): void {
    for (const layer of [WALKERS, AIR, HUD, PRIVATE, PRIVATE + 1]) {
      for (const object of this.#scene.getLayer(layer)) object.visible = !only;
    }
  }

  /** Takes each player to a village far away. */
  travel(): void {
    const { villages } = this.#scenery;
    for (const smoke of this.#smoke) smoke.dispose();
    for (const { walker } of this.#players) {
      const village = villages[Math.floor(((++this.#journeys * 0.618) % 1) * villages.length)];
      walker.moveHome(village);
      for (const { x, y } of village.houses)
        chimneySmoke(x, this.#smoke).setPosition(x + CHIMNEY.x, y + CHIMNEY.y);
    }
  }

  /** Fells the tree nearest to each player. */
  fellTrees(): void {
    const stumps = this.#players.flatMap(({ walker }) => this.#scenery.fell(walker) ?? []);
    for (const { x, y } of stumps) {
      this.#leaves.setPosition(x, y - 18);
      this.#leaves.burst(40);
    }
  }

  update(dt: number, time: number): void {
    for (const { walker, hud, pointer, keys } of this.#players) {
      walker.walk(dt, steering(keys));
      hud.update(dt);
      pointer.setPosition(walker.x, walker.y - 22 + Math.sin(time / 200));
    }
  }
}
