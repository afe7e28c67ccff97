export { Bone } from './bone';
export { Skeleton, type BoneOptions, type SkinnedMeshOptions } from './skeleton';
export type { SkinWeights, VertexWeights } from './skin-weights';
export { SkinnedMesh } from './skinned-mesh';
export type { BonePose, Pose, TimelineClip } from './timeline';
