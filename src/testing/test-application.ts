import { Application, REPORT, type Device } from '../app/application';
import { checkOptions, type ApplicationOptions } from '../app/options';
import { SoftwareBackend } from '../backends/software/software-backend';
import { RASTERISER_VERSION } from '../backends/software/version';
import type { DisplayObject } from '../display/display-object';
import type { Faults } from '../events/faults';
import { describeValue } from '../geom/checks';
import type { Picture } from '../render/picture';
import type { Role } from '../ui/semantics/semantics-roles';
import { Query, type QueryOptions, type RoleQueryOptions, type TextMatch } from './queries';
import { SimulatedScreenReader } from './screen-reader';
import { SimulatedInput } from './simulated-input';
import { TestAudioMixer } from './test-audio-mixer';

/** `software` runs anywhere and gives the same bytes everywhere. `webgl` needs a browser. */
export type TestBackend = 'software' | 'webgl';

/** `width` and `height` default to 800 × 600, and `resolution` to 1 on any screen. */
export interface TestApplicationOptions extends Omit<ApplicationOptions, 'autoStart'> {
  /** @defaultValue `'software'` */
  backend?: TestBackend;
  /**
   * When the software backend fills in the pixels. With `'onCapture'`, a frame does all but that, so a test can play
   * thousands. Pictures and `stats` are the same either way.
   *
   * @defaultValue `'everyFrame'`
   */
  paint?: 'everyFrame' | 'onCapture';
}

/** An Application whose clock moves only when `step` is called, by exactly the time given. It throws uncaught errors. */
export class TestApplication extends Application {
  readonly backend: TestBackend;
  /** Plays the user. It enters by the same path as the DOM's input does. */
  readonly input: SimulatedInput = SimulatedInput.create(this);
  /** Reads the semantics tree, sends actions, and lists what was announced. */
  readonly screenReader: SimulatedScreenReader = SimulatedScreenReader.create(this.scene);
  /** Silent on either backend. Its `played` lists what would have been heard. */
  override readonly audio: TestAudioMixer = TestAudioMixer.createFor(this);

  /** The backend, if it paints only for a capture. */
  #idle: SoftwareBackend | null = null;
  #captures = 0;

  private constructor(options: ApplicationOptions, device: Device, backend: TestBackend) {
    super(options, { ...device, simulated: true });
    this.backend = backend;
  }

  static override async create(options: TestApplicationOptions = {}): Promise<TestApplication> {
    checkOptions(options);
    const { backend = 'software', width = 800, height = 600, resolution = 1, paint = 'everyFrame' } = options;
    if (paint !== 'everyFrame' && (paint !== 'onCapture' || backend === 'webgl')) {
      throw new RangeError(
        `paint is ${describeValue(paint)}. Use 'everyFrame', or with the software backend 'onCapture'.`,
      );
    }
    const settings = { ...options, width, height, resolution };
    if (backend === 'webgl')
      return new TestApplication(settings, await Application.openWebGL(settings), backend);
    if (backend !== 'software') {
      throw new RangeError(`Unknown backend ${describeValue(backend)}. Use 'software' or 'webgl'.`);
    }
    if (options.parent !== undefined || options.canvas !== undefined) {
      throw new Error(
        "The software backend has no canvas, so it takes no parent or canvas. Pass backend: 'webgl'.",
      );
    }
    const software = new SoftwareBackend();
    const app = new TestApplication(settings, { backend: software, host: null }, backend);
    software.paintsPicture = paint === 'everyFrame';
    if (paint === 'onCapture') app.#idle = software;
    return app;
  }

  override async capture(): Promise<Picture> {
    const idle = this.#idle;
    if (idle === null) return super.capture();
    // Counted, as a capture from inside a frame waits for its end, and others may overlap it.
    idle.paintsPicture = ++this.#captures > 0;
    try {
      return await super.capture();
    } finally {
      idle.paintsPicture = --this.#captures > 0;
    }
  }

  /** Returns the one object that has a role. It throws if there is none, or several. */
  getByRole<Found extends DisplayObject = DisplayObject>(role: Role, options?: RoleQueryOptions): Found {
    return Query.byRole(this.scene, role, options).one<Found>();
  }

  /** In reading order. It throws if there is none. */
  getAllByRole<Found extends DisplayObject = DisplayObject>(role: Role, options?: RoleQueryOptions): Found[] {
    return Query.byRole(this.scene, role, options).some<Found>();
  }

  /** Returns null if there is none, and throws if there are several. */
  queryByRole<Found extends DisplayObject = DisplayObject>(
    role: Role,
    options?: RoleQueryOptions,
  ): Found | null {
    return Query.byRole(this.scene, role, options).oneOrNone<Found>();
  }

  /** In reading order. It may be empty. */
  queryAllByRole<Found extends DisplayObject = DisplayObject>(
    role: Role,
    options?: RoleQueryOptions,
  ): Found[] {
    return Query.byRole(this.scene, role, options).any<Found>();
  }

  /** Returns the one object that shows a text. For the text of a button or a label, that is the widget. It throws if there is none, or several. */
  getByText<Found extends DisplayObject = DisplayObject>(text: TextMatch, options?: QueryOptions): Found {
    return Query.byText(this.scene, text, options).one<Found>();
  }

  /** In reading order. It throws if there is none. */
  getAllByText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found[] {
    return Query.byText(this.scene, text, options).some<Found>();
  }

  /** Returns null if there is none, and throws if there are several. */
  queryByText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found | null {
    return Query.byText(this.scene, text, options).oneOrNone<Found>();
  }

  /** In reading order. It may be empty. */
  queryAllByText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found[] {
    return Query.byText(this.scene, text, options).any<Found>();
  }

  /** Returns the one object that has this as its `name`, or as the text of its `labelledBy`. It throws if there is none, or several. */
  getByLabelText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found {
    return Query.byLabelText(this.scene, text, options).one<Found>();
  }

  /** In reading order. It throws if there is none. */
  getAllByLabelText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found[] {
    return Query.byLabelText(this.scene, text, options).some<Found>();
  }

  /** Returns null if there is none, and throws if there are several. */
  queryByLabelText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found | null {
    return Query.byLabelText(this.scene, text, options).oneOrNone<Found>();
  }

  /** In reading order. It may be empty. */
  queryAllByLabelText<Found extends DisplayObject = DisplayObject>(
    text: TextMatch,
    options?: QueryOptions,
  ): Found[] {
    return Query.byLabelText(this.scene, text, options).any<Found>();
  }

  /** @internal What a baseline records of the code that drew it. */
  get rasteriser(): string {
    return this.backend === 'software' ? `software ${RASTERISER_VERSION}` : 'webgl';
  }

  /** @internal An error that no listener has cancelled fails the test. */
  override [REPORT](faults: Faults): void {
    faults.rethrow();
  }

  /** Does nothing, so that code which starts its own application can be tested: time passes only in `step`. */
  override start(): void {}
}
