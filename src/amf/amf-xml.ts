/** XML as AMF carries it. The text is never parsed here. */
export class AmfXml {
  readonly text: string;
  /** Whether this is Flash's older `XMLDocument`, which is the only kind in AMF0. */
  readonly legacy: boolean;

  constructor(text: string, { legacy = false }: { legacy?: boolean } = {}) {
    if (typeof text !== 'string') {
      throw new TypeError(`AmfXml takes a string, not ${typeof text}. Use XMLSerializer on a DOM node.`);
    }
    this.text = text;
    this.legacy = legacy;
  }

  toString(): string {
    return this.text;
  }
}
