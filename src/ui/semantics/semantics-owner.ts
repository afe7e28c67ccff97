import type { DomFocus } from '../../app/dom-focus';
import type { DisplayObject } from '../../display/display-object';
import type { Stage } from '../../display/stage';
import type { InputRouter } from '../../input/input-router';
import { NODE } from '../../render/scene-node';
import { AriaMirror } from './aria-mirror';
import { DirectionalNavigator } from './focus-navigator';
import type { AccessibilityOptions, Announcement } from './semantics-types';

const owners = /* @__PURE__ */ new WeakMap<Stage, SemanticsOwner>();

/** One scene's settings, and the parts that serve it once anything in it has semantics. */
export class SemanticsOwner {
  readonly options: Required<AccessibilityOptions> = {
    reducedMotion: null,
    ariaElements: true,
    arrowKeys: true,
    gamepad: true,
    gamepadFocusButton: 'Back',
  };
  /** What has been announced, if a test keeps count. */
  log: Announcement[] | null = null;

  readonly #router: InputRouter;
  #mirror: AriaMirror | null = null;
  #motionQuery: MediaQueryList | undefined;

  private constructor(stage: Stage) {
    this.#router = stage.input as InputRouter;
  }

  static of(stage: Stage): SemanticsOwner {
    let owner = owners.get(stage);
    if (owner === undefined) owners.set(stage, (owner = new SemanticsOwner(stage)));
    return owner;
  }

  get reducedMotion(): boolean {
    const view = this.#page?.seam.canvas.ownerDocument.defaultView;
    this.#motionQuery ??= view?.matchMedia('(prefers-reduced-motion: reduce)');
    return this.options.reducedMotion ?? this.#motionQuery?.matches ?? false;
  }

  invalidate(object: DisplayObject): void {
    if (this.#router.navigator === null) this.applyOptions();
    object[NODE].shapeChanged();
    this.#mirror?.invalidate();
  }

  scrolled(): void {
    this.#mirror?.scrolled();
  }

  announce(announcement: Announcement): void {
    this.applyOptions();
    this.log?.push(announcement);
    this.#mirror?.announcer.say(announcement);
  }

  /** Starts or stops the parts, as the options say. */
  applyOptions(): void {
    const [router, page] = [this.#router, this.#page];
    if (router.navigator === null) {
      router.navigator = new DirectionalNavigator(router, this.options);
      const onChange = ({ target }: { target: DisplayObject }): void => this.invalidate(target);
      router.stage.root.addEventListener('tabEnabledChange', onChange);
    }
    if (page !== undefined && this.options.ariaElements) {
      this.#mirror ??= new AriaMirror(page);
    } else {
      this.#mirror?.dispose();
      this.#mirror = null;
    }
  }

  get #page(): DomFocus | undefined {
    return this.#router.host.page as DomFocus | undefined;
  }
}
