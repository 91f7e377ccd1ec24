// The build replaces this module with one that holds the WebAssembly, so that no bundler or server has to find that file.
import binary from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm';
import { startJpeg } from './jpeg.js';
import type { JpegLibrary } from './platform.js';

export default (): Promise<JpegLibrary> => startJpeg(binary);
