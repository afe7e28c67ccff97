import { Bone, SkinnedMesh } from 'multiplane';

const POSE = ['x', 'y', 'rotation', 'scaleX'];

/** A skin that holds its own bones, so that no other edit can take one away. */
class Limb extends SkinnedMesh {
  constructor(tile) {
    const positions = [0, 0, 10, 0, 20, 0, 0, 10, 10, 10, 20, 10];
    super({ positions, indices: [0, 1, 3, 1, 4, 3, 1, 2, 4, 2, 5, 4] }, tile);
    const upper = new Bone('upper', 10, this);
    const lower = Object.assign(new Bone('lower', 10, upper), { x: 10 });
    this.bind([upper, lower]);
  }
}

function pose(limb, { between, pick }) {
  const changes = [
    { x: between(-4, 12) },
    { y: between(-4, 8) },
    { rotation: between(-1.5, 1.5) },
    { scaleX: between(0.5, 1.5) },
  ];
  Object.assign(pick(limb.bones), pick(changes));
  return limb;
}

export const kinds = [
  {
    Kind: Limb,
    ownChildren: true,
    make: (tools) => pose(new Limb(tools.tile()), tools),
    edit: (limb, tools) => (tools.random() < 0.2 ? (limb.tile = tools.tile()) : pose(limb, tools)),
    clone(from) {
      const limb = new Limb(from.tile);
      limb.bones.forEach((bone, i) => POSE.forEach((key) => (bone[key] = from.bones[i][key])));
      return limb;
    },
  },
];
