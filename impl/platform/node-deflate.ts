import { constants, deflateSync } from 'node:zlib';

const [PIECES, PIECE] = [4, 8192];

/** Whether a search for repeats would gain under 2% on a sample. It takes most of the time, and noisy data has none. */
function lacksRepeats(bytes: Uint8Array): boolean {
  if (bytes.length < 8 * PIECES * PIECE) return false;
  const starts = Array.from({ length: PIECES }, (_, i) => Math.floor(((i + 0.5) * bytes.length) / PIECES));
  const sample = Buffer.concat(starts.map((start) => bytes.subarray(start, start + PIECE)));
  const [runs, searched] = [constants.Z_RLE, constants.Z_DEFAULT_STRATEGY].map(
    (strategy) => deflateSync(sample, { strategy }).length,
  );
  // A sample that is nearly blank says nothing about the rest.
  return searched > sample.length / 8 && runs < 1.02 * searched;
}

/** Compresses to zlib data. One chunk of the full size spares zlib joining many small ones. */
export function deflate(bytes: Uint8Array): Uint8Array {
  // More memory makes longer blocks, and so fewer tables to build.
  const way = lacksRepeats(bytes) ? { strategy: constants.Z_RLE, memLevel: 9 } : {};
  return deflateSync(bytes, { ...way, chunkSize: bytes.length + (bytes.length >> 8) + 8192 });
}
