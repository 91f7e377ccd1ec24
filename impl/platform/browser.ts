import { unzlibSync, zlibSync } from 'fflate';
import type { Platform } from './platform.js';

export const platform: Platform = {
  // Bundlers copy a file named this way but do not follow its imports, so the build makes it self-contained.
  workerScript: () => new URL('../worker.browser.js', import.meta.url).href,
  loadPoolLibrary: async () => (await import('./browser-pool.js')).default,
  loadJpeg: async () => (await import('./browser-jpeg.js')).default(),
  loadWebp: async () => (await import('./browser-webp.js')).default(),
  loadXz: () => import('./browser-xz.js'),
  inflate: (bytes, limit) => unzlibSync(bytes, { out: new Uint8Array(limit + 1) }),
  deflate: (bytes) => zlibSync(bytes),
};
