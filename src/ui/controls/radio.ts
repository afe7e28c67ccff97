import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { wrap } from '../../geom/scalar';
import { TABS_BY_DEFAULT } from '../../input/interactive-object';
import { NODE } from '../../render/scene-node';
import { defineProperties } from '../base/properties';
import { alongText, plainKeyOf, upwards } from '../base/widget-keys';
import { checkStatefulColor } from '../core/control-style';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState, type Stateful } from '../skins/states';
import type { Theme } from '../skins/theme';
import { Toggle } from './toggle';
import { GROUP, joinGroup, type ToggleGroup, type ToggleGroupItem } from './toggle-group';

function isUsable(item: ToggleGroupItem): boolean {
  return item.effectiveEnabled && item.visible && item[NODE].scene !== null;
}

/**
 * One choice of several: the items of its `toggleGroup`, or with none its siblings that have none either.
 * Together they are one tab stop, in which the arrow keys move the selection.
 */
export class Radio extends Toggle {
  declare markColor: Stateful<number>;

  static {
    defineProperties<Radio>(this, { markColor: { initial: 0, flag: 'state', check: checkStatefulColor } });
  }

  /** @internal */
  [GROUP]: ToggleGroup | null = null;

  constructor(text = '', parent?: DisplayObject | null) {
    super(text);
    joinParent(this, parent);
  }

  get toggleGroup(): ToggleGroup | null {
    return this[GROUP];
  }

  set toggleGroup(value: ToggleGroup | null) {
    joinGroup(this, value);
  }

  override get selected(): boolean {
    return super.selected;
  }

  override set selected(value: boolean) {
    if (value && this[GROUP] === null) this.#deselectPeers();
    super.selected = value;
  }

  override dispose(): void {
    this.toggleGroup = null;
    super.dispose();
  }

  protected override onAdd(): void {
    super.onAdd();
    if (this.selected && this[GROUP] === null) this.#deselectPeers();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.indicatorSkin = theme.skins.radio;
    this.markColor = { up: theme.tokens.onAccent, disabled: theme.tokens.surface };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    if (!this.selected) return;
    const { indicatorWidth: width, indicatorHeight: height } = this;
    const inset = Math.round(Math.min(width, height) * 0.3);
    painter.box(this.paddingLeft + inset, this.indicatorY + inset, width - inset * 2, height - inset * 2, {
      fill: valueForState(this.markColor, this.currentState),
      cornerRadius: this.theme.tokens.pixelArt ? 0 : width,
    });
  }

  protected override handleEvent(event: Event): void {
    // Unless it is the group's stop already, a press has not focused it.
    if (event.type === 'mouseDown') this.focus();
    if ((event as KeyboardEvent).key !== 'Enter') super.handleEvent(event);
    const key = plainKeyOf(event);
    const step = alongText(key, this.direction) - upwards(key);
    const peers = step === 0 ? [] : this.#peers.filter(isUsable);
    if (peers.length < 2) return;
    event.preventDefault();
    const next = peers[wrap(peers.indexOf(this) + step, peers.length)];
    next.focus();
    next.selected = true;
  }

  /** @internal */
  protected override toggleSelected(): void {
    this.selected = true;
  }

  protected override describe(): Semantics {
    const items = this[GROUP]?.items;
    const place = { positionInSet: items?.indexOf(this) ?? null, setSize: items?.length ?? null };
    return { role: 'radio', name: this.text, checked: this.selected, ...place };
  }

  /** @internal */
  override [TABS_BY_DEFAULT](): boolean {
    const peers = this.#peers.filter((peer) => peer instanceof Radio && isUsable(peer));
    const stop = peers.find((peer) => peer.hasFocus) ?? peers.find((peer) => peer.selected) ?? peers.at(0);
    return (stop ?? this) === this;
  }

  /** It is one of them. */
  get #peers(): readonly ToggleGroupItem[] {
    const isLoose = (each: DisplayObject): each is Radio => each instanceof Radio && each[GROUP] === null;
    return this[GROUP]?.items ?? [...(this.parent ?? [this])].filter(isLoose);
  }

  #deselectPeers(): void {
    for (const peer of this.#peers) if (peer !== this) peer.selected = false;
  }
}
