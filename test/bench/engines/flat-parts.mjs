/** Nested parts for a peer's flat list. Their transforms are composed by hand, as a skeleton's runtime does. */
export function flatParts(makeSprite) {
  const parts = [];
  return {
    add(texture, parent, isJoint) {
      const above = parent instanceof Part ? parent : null;
      const list = above?.list ?? parent;
      parts.push(new Part(makeSprite(texture, list), above, list, isJoint));
      return parts.at(-1);
    },
    compose() {
      for (let i = 0; i < parts.length; i++) parts[i].compose();
    },
    clear: () => (parts.length = 0),
  };
}

class Part {
  constructor(sprite, above, list, isJoint) {
    this.sprite = sprite;
    this.above = above;
    this.list = list;
    this.isJoint = isJoint;
    // Not whole numbers, so that the fields hold doubles from the start.
    this.x = this.y = this.rotation = this.worldX = this.worldY = this.turn = this.cos = this.sin = 0.5;
  }

  compose() {
    const { above, sprite, x, y } = this;
    sprite.x = this.worldX = above === null ? x : above.worldX + above.cos * x - above.sin * y;
    sprite.y = this.worldY = above === null ? y : above.worldY + above.sin * x + above.cos * y;
    sprite.rotation = this.turn = above === null ? this.rotation : above.turn + this.rotation;
    if (!this.isJoint) return;
    this.cos = Math.cos(this.turn);
    this.sin = Math.sin(this.turn);
  }
}
