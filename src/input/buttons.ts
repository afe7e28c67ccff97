/** The state of a set of buttons, with what has happened to them since the last frame ended. */
export class Buttons<Name> {
  readonly down = new Set<Name>();
  readonly pressed = new Set<Name>();
  readonly released = new Set<Name>();

  press(name: Name): void {
    if (!this.down.has(name)) this.pressed.add(name);
    this.down.add(name);
  }

  release(name: Name): void {
    if (this.down.delete(name)) this.released.add(name);
  }

  endFrame(): void {
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
  }
}
