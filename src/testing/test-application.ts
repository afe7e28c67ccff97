import { Application, REPORT, type Device } from '../app/application';
import { checkOptions, type ApplicationOptions } from '../app/options';
import { SoftwareBackend } from '../backends/software/software-backend';
import { RASTERISER_VERSION } from '../backends/software/version';
import type { Faults } from '../events/faults';
import { describeValue } from '../geom/checks';
import { SimulatedInput } from './simulated-input';
import { TestAudioMixer } from './test-audio-mixer';

/** `software` runs anywhere and gives the same bytes everywhere. `webgl` needs a browser. */
export type TestBackend = 'software' | 'webgl';

/** `width` and `height` default to 800 × 600, and `resolution` to 1 on any screen. */
export interface TestApplicationOptions extends Omit<ApplicationOptions, 'autoStart'> {
  /** @defaultValue `'software'` */
  backend?: TestBackend;
}

/** An Application whose clock moves only when `step` is called, by exactly the time given. It throws uncaught errors. */
export class TestApplication extends Application {
  readonly backend: TestBackend;
  /** Plays the user. It enters by the same path as the DOM's input does. */
  readonly input: SimulatedInput = SimulatedInput.create(this);
  /** Silent on either backend. Its `played` lists what would have been heard. */
  override readonly audio: TestAudioMixer = TestAudioMixer.createFor(this);

  private constructor(options: ApplicationOptions, device: Device, backend: TestBackend) {
    super(options, { ...device, simulated: true });
    this.backend = backend;
  }

  static override async create(options: TestApplicationOptions = {}): Promise<TestApplication> {
    checkOptions(options);
    const { backend = 'software', width = 800, height = 600, resolution = 1 } = options;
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
    return new TestApplication(settings, { backend: new SoftwareBackend(), host: null }, backend);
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
