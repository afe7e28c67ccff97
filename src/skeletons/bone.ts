import { DisplayObject } from '../display/display-object';
import { joinParent } from '../display/tree-checks';
import { checkNotNegative, describeValue } from '../geom/checks';

/** A joint, and the limb that lies along its x axis. It draws nothing. Its children are its attachments and the next bones. */
export class Bone extends DisplayObject {
  /** How far it reaches along its x axis. A skin's automatic weights go by that line. */
  readonly length: number;

  constructor(name: string, length = 0, parent?: DisplayObject | null) {
    super();
    if (typeof name !== 'string' || name === '')
      throw new TypeError(
        `A Bone takes a name, a length and a parent, but its name is ${describeValue(name)}.`,
      );
    this.name = name;
    this.length = checkNotNegative(length, "A Bone's length");
    joinParent(this, parent);
  }
}
