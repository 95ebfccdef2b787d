/**
 * The directory of a zip archive. It is read here so that sizes are known before anything is inflated, and so that
 * zlib can do the inflating and the checksum. A damaged archive throws a RangeError.
 */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex');
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;

function entryAt(bytes: Buffer, at: number): ZipEntry {
  const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
  let field = nameEnd;
  const fieldsEnd = nameEnd + bytes.readUInt16LE(at + 30);
  while (field < fieldsEnd && bytes.readUInt16LE(field) !== ZIP64_FIELD) field += 4 + bytes.readUInt16LE(field + 2);
  let wideValues = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((place) => {
    const value = bytes.readUInt32LE(at + place);
    return value === IN_ZIP64_FIELD ? Number(bytes.readBigUInt64LE(field + 4 + 8 * wideValues++)) : value;
  });
  return {
    name: bytes.toString('utf8', at + 46, nameEnd),
    method: bytes.readUInt16LE(at + 10),
    encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
    crc: bytes.readUInt32LE(at + 16),
    size,
    packedSize,
    offset,
  };
}

export function zipEntries(bytes: Buffer): ZipEntry[] {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new RangeError('no directory');
  let at = bytes.readUInt32LE(end + 16);
  if (end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    at = Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48));
  }
  const entries: ZipEntry[] = [];
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    entries.push(entryAt(bytes, at));
    at += 46 + bytes.readUInt16LE(at + 28) + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

export function packedBytesOf(bytes: Buffer, { offset, packedSize }: ZipEntry): Buffer {
  const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
  return bytes.subarray(start, start + packedSize);
}
