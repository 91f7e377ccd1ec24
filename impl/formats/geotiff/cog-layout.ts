// GDAL takes a file for Cloud Optimized only if a text after its header declares the layout, and every tile is framed.

/** The text that goes before the first directory. */
export function cogPreamble(masked: boolean): string {
  const lines = [
    'LAYOUT=IFDS_BEFORE_DATA',
    'BLOCK_ORDER=ROW_MAJOR',
    'BLOCK_LEADER=SIZE_AS_UINT4',
    'BLOCK_TRAILER=LAST_4_BYTES_REPEATED',
    'KNOWN_INCOMPATIBLE_EDITION=NO',
  ];
  // The space leaves room for the YES that GDAL writes there when it changes the file.
  const text = `${lines.join('\n')}\n ${masked ? 'MASK_INTERLEAVED_WITH_IMAGERY=YES\n' : ''}`;
  return `GDAL_STRUCTURAL_METADATA_SIZE=${String(text.length).padStart(6, '0')} bytes\n${text}`;
}

/** How many bytes of its frame come before a tile. */
export const LEADER = 4;

/** A tile with its size before it, and its last four bytes again after it. */
export function framed(tile: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(tile.length + 2 * LEADER);
  new DataView(bytes.buffer).setUint32(0, tile.length, true);
  bytes.set(tile, LEADER);
  bytes.set(tile.subarray(-LEADER), LEADER + tile.length);
  return bytes;
}
