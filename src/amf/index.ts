export { aliasOf, withAlias } from './alias';
export { AmfError } from './amf-error';
export { AmfXml } from './amf-xml';
export { ClassRegistry, type AliasedClass } from './class-registry';
export { decodeAmf, encodeAmf } from './codec';
export type { AmfInput, AmfOutput, Externalizable } from './externalizable';
export type { AmfDecodeOptions, AmfOptions, AmfVersion } from './options';
export { decodeAmfPacket, encodeAmfPacket, type AmfBody, type AmfHeader, type AmfPacket } from './packet';
