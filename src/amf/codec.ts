import { Amf0Reader } from './amf0-reader';
import { Amf0Writer } from './amf0-writer';
import { Amf3Reader } from './amf3-reader';
import { Amf3Writer } from './amf3-writer';
import { checkOptions, checkVersion, type AmfDecodeOptions, type AmfOptions } from './options';

/**
 * Reads the one value that fills `bytes`. The result shares no memory with them.
 *
 * @throws AmfError if they are cut off or malformed, or pass a limit.
 */
export function decodeAmf(bytes: Uint8Array | ArrayBuffer, options: AmfDecodeOptions = {}): unknown {
  const version = checkVersion(checkOptions(options).version ?? 3);
  const input = new Amf3Reader(bytes, options);
  return input.readAll(() => (version === 3 ? input : new Amf0Reader(input)).readValue());
}

/** Writes one value. An object that is met twice is written once, so cycles are fine. */
export function encodeAmf(value: unknown, options: AmfOptions = {}): Uint8Array<ArrayBuffer> {
  const { registry, version = 3 } = checkOptions(options);
  const output = new Amf3Writer(registry);
  if (checkVersion(version) === 3) output.writeObject(value);
  else new Amf0Writer(output).writeValue(value);
  return output.toBytes();
}
