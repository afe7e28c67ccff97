/** Bytes that are cut off, are not AMF, or pass a limit. */
export class AmfError extends Error {
  override readonly name = 'AmfError';
  /** Where the fault is, in bytes from the start of the input. */
  readonly offset: number;

  constructor(problem: string, offset: number, options?: ErrorOptions) {
    super(`Cannot read AMF at byte ${offset}: ${problem}`, options);
    this.offset = offset;
  }
}

/** A name from the wire, made safe and short enough for a message. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 100 ? `${name.slice(0, 100)}…` : name);
}
