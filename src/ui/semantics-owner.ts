import type { DomFocus } from '../app/dom-focus';
import type { DisplayObject } from '../display/display-object';
import type { Stage } from '../display/stage';
import type { InputRouter } from '../input/input-router';

/** How one application serves those who do not use a pointer. What is left out stays as it is. */
export interface AccessibilityOptions {
  /** With null, which is the default, it follows the user's system. */
  reducedMotion?: boolean | null;
}

/** Something said to a screen reader. */
export interface Announcement {
  readonly text: string;
  readonly assertive: boolean;
}

const owners = /* @__PURE__ */ new WeakMap<Stage, SemanticsOwner>();

/** What a scene has once anything in it has semantics. */
export class SemanticsOwner {
  readonly options: Required<AccessibilityOptions> = { reducedMotion: null };
  /** What has been announced, if a test keeps count. */
  log: Announcement[] | null = null;

  readonly #router: InputRouter;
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
    const seam = (this.#router.host.page as DomFocus | undefined)?.seam;
    this.#motionQuery ??= seam?.canvas.ownerDocument.defaultView?.matchMedia(
      '(prefers-reduced-motion: reduce)',
    );
    return this.options.reducedMotion ?? this.#motionQuery?.matches ?? false;
  }

  invalidate(_object: DisplayObject): void {}

  announce(announcement: Announcement): void {
    this.log?.push(announcement);
  }
}
