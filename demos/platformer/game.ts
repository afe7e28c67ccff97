import { Camera, DisplayObject, type Application, type ResourceLoader } from 'multiplane';
import { getPopUpManager, getUi, type LayoutGroup, PopUpCloseEvent } from 'multiplane/ui';
import { VIEW_HEIGHT } from './camera-rig';
import { Hud } from './hud';
import { Kit } from './kit';
import { Level } from './level';
import { SOIL } from './palette';
import { loadingScreen, pauseScreen, settingsScreen, titleScreen, winScreen, type Settings } from './screens';
import { createTheme } from './theme';

const [WORLD, HUD] = [0, 1];

/** How long the beacon burns before the results come. */
const CHEER_SECONDS = 1.6;

const BINDINGS = {
  left: ['ArrowLeft', 'KeyA', 'GamepadLeftStickLeft', 'GamepadDpadLeft'],
  right: ['ArrowRight', 'KeyD', 'GamepadLeftStickRight', 'GamepadDpadRight'],
  down: ['ArrowDown', 'KeyS', 'GamepadLeftStickDown', 'GamepadDpadDown'],
  jump: ['Space', 'ArrowUp', 'KeyW', 'KeyZ', 'GamepadA'],
  pause: ['Escape', 'KeyP', 'GamepadStart'],
};

/** The whole game. It knows nothing of a page, so a test can give it a TestApplication and files from disk. */
export class Game {
  level: Level;
  state: 'title' | 'playing' | 'paused' | 'won' = 'title';
  readonly settings: Settings;

  readonly #kit: Kit;
  readonly #world = new DisplayObject();
  readonly #hud: Hud;
  #screen: LayoutGroup | null = null;
  #device: Level['device'] = 'keys';
  /** As of the last frame, so that the Escape which closes the menu does not open it again. */
  #wasPlaying = false;

  private constructor(kit: Kit, settings: Partial<Settings>) {
    const { app } = (this.#kit = kit);
    const { scene } = app;
    this.settings = { music: 0.6, effects: 0.8, shake: true, alwaysShowPad: false, ...settings };
    this.#hud = new Hud(kit);
    scene.add(this.#world, WORLD);
    scene.add(this.#hud, HUD);
    scene.camera.layerVisible = (layer) => layer === WORLD;
    new Camera(scene).layerVisible = (layer) => layer === HUD;
    this.level = new Level(kit, this.#world);

    for (const [name, inputs] of Object.entries(BINDINGS)) app.actions.bind(name, inputs);
    scene.addEventListener('keyDown', () => (this.#device = 'keys'), { capture: true });
    scene.addEventListener('touchBegin', () => (this.#device = 'touch'), { capture: true });
    this.#hud.pauseButton.on('trigger', () => this.pause());
    app.on('update', ({ dt }) => this.#update(dt));
    this.#applySettings();
    this.#showTitle();
  }

  /** Shows the loading screen, and resolves once the title has replaced it. */
  static async start(
    app: Application,
    loader: ResourceLoader,
    settings: Partial<Settings> = {},
  ): Promise<Game> {
    const { scene } = app;
    app.background = SOIL;
    scene.defaultSmooth = true;
    scene.scaleMode = { type: 'autoZoom', width: 760, height: VIEW_HEIGHT };
    getUi(scene).theme = createTheme();
    const loading = getPopUpManager(scene).addPopUp(loadingScreen(loader), {
      modal: true,
      closeOnEscape: false,
    });
    try {
      return new Game(await Kit.load(app, loader), settings);
    } finally {
      loading.dispose();
    }
  }

  /** Does nothing unless the game is being played. */
  pause(): void {
    if (this.state !== 'playing' || this.level.won) return;
    this.state = 'paused';
    this.#showPause();
  }

  #update(dt: number): void {
    const { actions, keyboard, gamepads, scene } = this.#kit.app;
    if (actions.wasPressed('pause')) {
      // In a menu, Escape has already gone back by one screen.
      if (this.state === 'paused' && !keyboard.wasPressed('Escape')) this.#play();
      else if (this.#wasPlaying) this.pause();
    }
    if (gamepads.all.some((pad) => pad.id !== 'On-screen gamepad' && (pad.leftX !== 0 || pad.isDown('A'))))
      this.#device = 'gamepad';

    const { level } = this;
    const isPlaying = (this.#wasPlaying = this.state === 'playing');
    level.device = this.#device;
    level.physics.paused = this.state === 'paused';
    level.hero.steer(isPlaying && !level.won);
    if (isPlaying) level.update(dt);
    if (isPlaying && level.time - (level.wonAt ?? level.time) > CHEER_SECONDS) this.#showWin();
    this.#hud.visible = isPlaying && !level.won;
    this.#hud.pad.visible = this.settings.alwaysShowPad || this.#device === 'touch';
    this.#hud.show(level, scene.width);
  }

  #play(): void {
    this.state = 'playing';
    this.#show(null);
    if (this.#kit.app.audio.group('music').voices.length === 0) this.#kit.play('music');
  }

  #restart(): void {
    this.level.dispose();
    this.level = new Level(this.#kit, this.#world);
    this.#applySettings();
    this.#play();
  }

  #applySettings(): void {
    const { audio } = this.#kit.app;
    audio.group('music').volume = this.settings.music;
    audio.group('effects').volume = this.settings.effects;
    this.level.rig.shakes = this.settings.shake;
  }

  #showTitle(): void {
    const Settings = (): void => this.#showSettings(() => this.#showTitle());
    this.#show(titleScreen(this.#kit, { Play: () => this.#play(), Settings }));
  }

  #showPause(): void {
    const choices = {
      Resume: (): void => this.#play(),
      Settings: (): void => this.#showSettings(() => this.#showPause()),
      'Start again': (): void => this.#restart(),
    };
    this.#show(pauseScreen(choices), choices.Resume);
  }

  #showSettings(back: () => void): void {
    this.#show(
      settingsScreen(this.settings, () => this.#applySettings(), { Done: back }),
      back,
    );
  }

  #showWin(): void {
    this.state = 'won';
    this.#show(winScreen(this.level, { 'Play again': () => this.#restart() }));
  }

  /** Replaces the screen that is up. `back` is what Escape and a gamepad's B do there. */
  #show(screen: LayoutGroup | null, back?: () => void): void {
    this.#screen?.dispose();
    this.#screen = screen;
    if (screen === null) return;
    getPopUpManager(this.#kit.app.scene).addPopUp(screen, {
      modal: true,
      fade: true,
      closeOnEscape: back !== undefined,
    });
    screen.on('close', (event) => event instanceof PopUpCloseEvent && event.reason === 'escape' && back?.());
  }
}
