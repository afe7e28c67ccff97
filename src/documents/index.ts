export { createDocumentObject } from './create-object';
export type {
  DocumentAsset,
  DocumentData,
  DocumentFilter,
  DocumentObject,
  SceneDocument,
} from './document-data';
