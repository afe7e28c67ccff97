// Phaser's flat lists. Each kind gives a way to make a list, and to add to it something with `x`, `y` and `rotation`.

import { GameObjects } from 'phaser';

/**
 * A member of a SpriteGPULayer. It writes straight into the layer's buffer, which is quicker than `editMember` and
 * `patchMember`. A scene that moves a sprite always sets its `x`, so only that marks the segment.
 */
class Member {
  constructor(layer, at) {
    this.layer = layer;
    this.floats = layer.floats;
    this.index = at;
    this.offset = at * layer.stride;
  }

  set x(value) {
    this.floats[this.offset] = value;
    this.layer.setSegmentNeedsUpdate(this.index);
  }

  set y(value) {
    this.floats[this.offset + 4] = value;
  }

  set rotation(value) {
    this.floats[this.offset + 8] = value;
  }
}

const gpu = {
  /** `room` is how many it may come to hold, as a layer cannot grow cheaply. */
  list(scene, { key }, room) {
    const layer = new GameObjects.SpriteGPULayer(scene, scene.textures.get(key), room);
    const floats = layer.submitterNode.instanceBufferLayout.buffer.viewF32;
    return Object.assign(layer, { floats, stride: layer.getDataByteSize() / 4, members: [] });
  },
  add(layer, shown) {
    // The first of each look is encoded by the layer, and the others are copies of it.
    if (shown.data) layer.addData(shown.data);
    else {
      layer.addMember({ frame: shown.frame, originX: shown.origin, originY: shown.origin });
      shown.data = layer.nextMemberF32.slice();
    }
    const member = new Member(layer, layer.members.length);
    layer.members.push(member);
    return member;
  },
  remove({ layer, index }) {
    const { members } = layer;
    layer.removeMembers(index);
    // One upload is cheaper than one for each segment that has shifted.
    layer.setAllSegmentsNeedUpdate();
    members.splice(index, 1);
    for (let i = index; i < members.length; i++) {
      members[i].index = i;
      members[i].offset = i * layer.stride;
    }
  },
};

const blitter = {
  list: (scene, { key }) => new GameObjects.Blitter(scene, 0, 0, key),
  add: (list, { frame }) => list.create(0, 0, frame),
  sortByY: (list) => list.getRenderList().sort((a, b) => a.y - b.y),
};

/** An inactive emitter draws its particles, and leaves their values to the scene. */
const emitter = {
  list: (scene, { key }) =>
    new GameObjects.Particles.ParticleEmitter(scene, 0, 0, key, { emitting: false }).setActive(false),
  add: (list) => list.emitParticle(1),
};

export const LISTS = { gpu, blitter, emitter };
