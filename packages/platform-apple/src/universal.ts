const FAT_MAGIC = 0xcafebabe;
/** As a power of two: the 16 KB page of Apple's processors. */
const ALIGNMENT = 14;

/** Joins Mach-O files of different architectures, as `lipo -create` does. Only a Mac has that tool. */
export function universalBinary(slices: readonly Buffer[]): Buffer {
  const page = 2 ** ALIGNMENT;
  const header = Buffer.alloc(page);
  header.writeUInt32BE(FAT_MAGIC, 0);
  header.writeUInt32BE(slices.length, 4);
  const parts: Buffer[] = [header];
  let offset = page;
  slices.forEach((slice, position) => {
    const padding = Buffer.alloc((page - (offset % page)) % page);
    offset += padding.length;
    const [processor, variant] = [slice.readUInt32LE(4), slice.readUInt32LE(8)];
    [processor, variant, offset, slice.length, ALIGNMENT].forEach((field, at) =>
      header.writeUInt32BE(field, 8 + position * 20 + at * 4),
    );
    parts.push(padding, slice);
    offset += slice.length;
  });
  return Buffer.concat(parts);
}
