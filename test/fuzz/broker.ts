/**
 * A WebSocket that answers CONNECT, SUBSCRIBE and SEND with the parts of a script, which has `====` between them.
 * In a part, `$name` stands for that header of the command.
 */
export class Broker {
  readyState = 1;
  onopen?: () => void;
  onmessage?: (event: { data: ArrayBuffer }) => void;
  onclose?: (event: object) => void;
  readonly #frames: string[];

  constructor(script: string) {
    this.#frames = script.split('====\n');
    setImmediate(() => this.onopen?.());
  }

  send(data: string | ArrayBuffer): void {
    const frame = Buffer.from(data).toString();
    const index = ['CONNECT', 'SUBSCRIBE', 'SEND'].indexOf(frame.split('\n')[0]);
    const answer = (this.#frames[index] ?? 'RECEIPT\nreceipt-id:$receipt\n\n\0').replace(
      /\$([a-z-]+)/g,
      (_, name) => frame.split(`\n${name}:`)[1]?.split('\n')[0] ?? '',
    );
    setImmediate(
      () => this.readyState === 1 && this.onmessage?.({ data: new TextEncoder().encode(answer).buffer }),
    );
  }

  close(): void {
    if (this.readyState === 1) setImmediate(() => this.onclose?.({}));
    this.readyState = 3;
  }
}
