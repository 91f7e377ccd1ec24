/** The reflected polynomials of zip's checksum and of Castagnoli's. */
export const CRC32 = 0xedb88320;
export const CRC32C = 0x82f63b78;

const tables = new Map<number, Int32Array>();

export function checksum(bytes: Uint8Array, polynomial: number): number {
  const table =
    tables.get(polynomial) ??
    new Int32Array(256).map((_, byte) => {
      let rest = byte;
      for (let bit = 0; bit < 8; bit++) rest = rest & 1 ? (rest >>> 1) ^ polynomial : rest >>> 1;
      return rest;
    });
  tables.set(polynomial, table);
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = table[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}

/** Fletcher's checksum as HDF5 has it: of big-endian words, with sums that are 0 only if all the words are. */
export function fletcher32(bytes: Uint8Array): number {
  let [low, high] = [0, 0];
  for (let i = 0; i < bytes.length; i += 2) {
    low += 256 * bytes[i] + (bytes[i + 1] ?? 0);
    if (low > 0xffff) low -= 0xffff;
    high += low;
    if (high > 0xffff) high -= 0xffff;
  }
  return high * 0x10000 + low;
}
