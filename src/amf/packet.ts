import { AmfError } from './amf-error';
import { Amf0Reader } from './amf0-reader';
import { Amf0Writer } from './amf0-writer';
import { Amf3Reader } from './amf3-reader';
import { Amf3Writer } from './amf3-writer';
import { AMF0 } from './markers';
import {
  checkOptions,
  checkVersion,
  type AmfDecodeOptions,
  type AmfOptions,
  type AmfVersion,
} from './options';

/** Something that applies to a whole packet, such as `AppendToGatewayUrl`. */
export interface AmfHeader {
  name: string;
  /** Whether a receiver that does not know this header must refuse the packet. */
  mustUnderstand: boolean;
  value: unknown;
}

/** One request or reply in a packet. */
export interface AmfBody {
  /** A request's method, or `'null'` for a Flex message. In a reply, such as `/1/onResult` or `/1/onStatus`. */
  target: string;
  /** What the reply's target is to start with, such as `/1`. Empty in a reply. */
  response: string;
  /** In a request, the array of arguments. */
  value: unknown;
}

/** The body of an HTTP request or response of type `application/x-amf`. */
export interface AmfPacket {
  version: AmfVersion;
  headers: AmfHeader[];
  bodies: AmfBody[];
}

/**
 * Reads a remoting packet.
 *
 * @throws AmfError if it is cut off or malformed, or passes a limit.
 */
export function decodeAmfPacket(
  bytes: Uint8Array | ArrayBuffer,
  options: Omit<AmfDecodeOptions, 'version'> = {},
): AmfPacket {
  const input = new Amf3Reader(bytes, checkOptions(options));
  const readValue = (): unknown => {
    input.readUnsignedInt(); // The length, for which BlazeDS writes 1 and others -1.
    input.forgetReferences();
    return new Amf0Reader(input).readValue();
  };
  const readList = <T>(read: () => T): T[] => {
    const count = input.readUnsignedShort();
    input.claim(count);
    return Array.from({ length: count }, read);
  };
  return input.readAll(() => {
    const version = input.readUnsignedShort();
    // Flash Media Server marks its AMF0 packets as 1.
    if (version !== 0 && version !== 1 && version !== 3) {
      throw new AmfError(
        'this does not start as a packet does. It may be an error page: check the address.',
        0,
      );
    }
    const headers = readList(() => ({
      name: input.readUTF(),
      mustUnderstand: input.readBoolean(),
      value: readValue(),
    }));
    const bodies = readList(() => ({
      target: input.readUTF(),
      response: input.readUTF(),
      value: readValue(),
    }));
    // A gateway script often prints a line end after the packet.
    while ([0x09, 0x0a, 0x0d, 0x20].includes(input.peek() ?? 0)) input.offset++;
    return { version: version === 3 ? 3 : 0, headers, bodies };
  });
}

/** Writes a remoting packet. Its version is 3 unless it says otherwise. */
export function encodeAmfPacket(
  { version = 3, headers = [], bodies }: Partial<AmfPacket> & Pick<AmfPacket, 'bodies'>,
  options: Omit<AmfOptions, 'version'> = {},
): Uint8Array<ArrayBuffer> {
  const output = new Amf3Writer(checkOptions(options).registry);
  const writeCount = (count: number, what: string): void => {
    if (count > 0xffff)
      throw new RangeError(`A packet holds 65535 ${what} at most, not ${count}. Send several.`);
    output.writeShort(count);
  };
  const writeValue = (value: unknown, isRequest: boolean): void => {
    output.writeInt(0);
    const start = output.length;
    output.forgetReferences();
    if (version === 0) {
      new Amf0Writer(output).writeValue(value);
    } else if (isRequest && Array.isArray(value)) {
      writeArguments(output, value);
    } else {
      output.writeByte(AMF0.amf3);
      output.writeObject(value);
    }
    output.setInt(start - 4, output.length - start);
  };

  output.writeShort(checkVersion(version));
  writeCount(headers.length, 'headers');
  for (const { name, mustUnderstand, value } of headers) {
    output.writeUTF(name);
    output.writeBoolean(mustUnderstand);
    writeValue(value, false);
  }
  writeCount(bodies.length, 'bodies');
  for (const { target, response, value } of bodies) {
    output.writeUTF(target);
    output.writeUTF(response);
    writeValue(value, response !== '');
  }
  return output.toBytes();
}

/** Servers expect the list itself in AMF0, with each argument switching to AMF3. */
function writeArguments(output: Amf3Writer, values: readonly unknown[]): void {
  output.writeByte(AMF0.strictArray);
  output.writeUnsignedInt(values.length);
  output.enter();
  for (let i = 0; i < values.length; i++) {
    output.writeByte(AMF0.amf3);
    output.writeMember(i, values[i]);
  }
  output.leave();
}
