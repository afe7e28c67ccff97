import type { DisplayObject } from '../../display/display-object';
import { nodeOf } from '../../display/tree-checks';
import { checkKeys, describeValue } from '../../geom/checks';
import { nextTabStop } from '../../input/tab-order';
import { checkString, defineProperties } from '../base/properties';
import { LayoutGroup } from '../containers/layout-group';
import { ScrollContainer } from '../containers/scroll-container';
import { Button } from '../controls/button';
import { Label } from '../controls/label';
import type { Size } from '../core/validation';
import { HorizontalLayout } from '../layout/horizontal-layout';
import { VerticalLayout } from '../layout/vertical-layout';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import { PopUpControl } from './pop-up-control';
import { getPopUpManager } from './pop-up-manager';

/** A button's text, or that and its variant. */
export type AlertButton = string | { readonly text: string; readonly variant?: string | null };

export interface AlertOptions {
  titleText?: string;
  /** In reading order. The last is `'primary'` unless it names a variant. @defaultValue `['OK']` */
  buttons?: readonly AlertButton[];
  /** Anything to show below the text, such as a TextInput. */
  content?: DisplayObject | null;
}

/** The body clips, so it reaches this far beyond the text, for the focus rings of its content. */
const BLEED = 4;

function makeButton(given: AlertButton, isLast: boolean): Button {
  const { text, variant = isLast ? 'primary' : null } =
    typeof given === 'string' ? { text: given } : { ...given };
  return Object.assign(new Button(checkString(text, "The text of an alert's button")), { variant });
}

/** A modal question or notice. Await its `show` for the answer. */
export class Alert extends PopUpControl {
  declare text: string;
  declare titleText: string;

  static {
    defineProperties<Alert>(this, {
      text: { initial: '', flag: 'data' },
      titleText: { initial: '', flag: 'data' },
    });
  }

  readonly #body = new ScrollContainer(this);
  readonly #title = new Label('', this.#body);
  readonly #message = new Label('', this.#body);
  readonly #footer = new LayoutGroup(this);
  readonly #content: DisplayObject | null;
  readonly #buttons: readonly Button[];
  #answer: string | null = null;

  constructor(text: string, options: AlertOptions = {}) {
    super();
    checkKeys(options, ['titleText', 'buttons', 'content'], "An alert's options");
    const { titleText = '', buttons = ['OK'], content = null } = options;
    if (!Array.isArray(options.buttons ?? []) || buttons.length === 0)
      throw new TypeError(
        `An alert's buttons must be a list of at least one, such as ['OK'], but got ${describeValue(buttons)}.`,
      );
    this.text = text;
    this.titleText = titleText;
    this.#body.scrollPolicyX = 'off';
    this.#title.variant = 'heading';
    this.#title.wordWrap = this.#message.wordWrap = true;
    this.#buttons = buttons.map((given, i) =>
      this.#footer.addChild(makeButton(given, i === buttons.length - 1)),
    );
    this.#content =
      content === null ? null : this.#body.addChild(nodeOf(content, "An alert's content").owner);
    for (const button of this.#buttons) {
      button.on('trigger', () => {
        this.#answer = button.text;
        this.close();
      });
    }
  }

  /**
   * Opens it, with the focus in its content, or else on its last button, or on the first if the last is `'danger'`.
   *
   * @param opener - The scene, or an object in it whose theme and direction it takes.
   * @returns The text of the button that is chosen, or null if it closes in any other way.
   */
  show(opener: DisplayObject): Promise<string | null> {
    const popUps = getPopUpManager(opener);
    this.close();
    this.#answer = null;
    const answer = new Promise<string | null>((resolve) =>
      this.once('close', () => resolve(this.#answer), { priority: 1000 }),
    );
    popUps.addPopUp(this, { opener, modal: true, fade: true });
    const safest = this.#buttons.at(this.#buttons.at(-1)?.variant === 'danger' ? 0 : -1);
    ((this.#content && nextTabStop(this.#content, null, false).next) ?? safest)?.focus();
    return answer;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    this.backgroundSkin = skins.popUp;
    this.maxWidth = tokens.fontSize * 28;
    this.setPadding(tokens.spacing * 2.5);
  }

  protected override update(): void {
    const { text, font, fontSize, textColor } = this;
    const { spacing, controlHeight } = this.theme.tokens;
    Object.assign(this.#message, { text, font, fontSize, textColor, visible: text !== '' });
    Object.assign(this.#title, {
      text: this.titleText,
      font,
      fontSize: fontSize + 3,
      visible: this.titleText !== '',
    });
    if (!this.isInvalid('styles')) return;
    this.#body.layout = new VerticalLayout({ gap: spacing, horizontalAlign: 'justify', padding: BLEED });
    this.#footer.layout = new HorizontalLayout({
      gap: spacing,
      horizontalAlign: 'end',
      wrap: true,
      paddingTop: spacing * 2.5,
    });
    for (const button of this.#buttons) button.minWidth = controlHeight * 2.25;
  }

  protected override measure(availableWidth: number): Size {
    const across = this.paddingLeft + this.paddingRight;
    const room = availableWidth - across;
    const body = this.measureChild(this.#body, room + BLEED * 2);
    const footer = this.measureChild(this.#footer, room);
    return {
      width: Math.min(Math.max(body.width - BLEED * 2, footer.width, this.fontSize * 18), room) + across,
      height: body.height - BLEED * 2 + footer.height + this.paddingTop + this.paddingBottom,
    };
  }

  protected override layOut(width: number, height: number): void {
    const { paddingLeft: x, paddingTop: y } = this;
    const room = width - x - this.paddingRight;
    const footer = this.measureChild(this.#footer, room).height;
    const bottom = height - this.paddingBottom - footer;
    this.placeChild(this.#body, x - BLEED, y - BLEED, room + BLEED * 2, bottom - y + BLEED * 2);
    this.placeChild(this.#footer, x, bottom, room, footer);
  }

  protected override describe(): Semantics {
    const hasTitle = this.titleText !== '';
    return {
      role: 'alertdialog',
      labelledBy: hasTitle ? this.#title : this.#message,
      describedBy: hasTitle ? this.#message : null,
    };
  }
}
