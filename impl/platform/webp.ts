import decode, { init } from '@jsquash/webp/decode.js';
import type { WebpLibrary } from './platform.js';

/** The WebP decoder, given its WebAssembly. Left to itself it would fetch that, which Node cannot do from a file. */
export async function startWebp(binary: Uint8Array): Promise<WebpLibrary> {
  const start = init as (module: WebAssembly.Module, options: object) => Promise<void>;
  await start(await WebAssembly.compile(new Uint8Array(binary)), { locateFile: (name: string) => name });
  return decode;
}
