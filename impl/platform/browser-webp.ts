// The build replaces this module with one that holds the WebAssembly, so that no bundler or server has to find that file.
import binary from '@jsquash/webp/codec/dec/webp_dec.wasm';
import type { WebpLibrary } from './platform.js';
import { startWebp } from './webp.js';

export default (): Promise<WebpLibrary> => startWebp(binary);
