import type { DisplayObject } from '../../display/display-object';
import type { ListenerOptions } from '../../events/event-dispatcher';

/**
 * The type of `on` and its kin in a control that has events of its own:
 * `declare on: ListenerMethod<MenuEvents>`.
 */
export type ListenerMethod<Events> = (<Type extends keyof Events & string>(
  type: Type,
  listener: (event: Events[Type]) => void,
  options?: ListenerOptions,
) => void) &
  DisplayObject['on'];
