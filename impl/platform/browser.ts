import { unzlibSync, zlibSync } from 'fflate';
import type { Platform } from './platform.js';

export const platform: Platform = {
  startThread(onMessage, onEnd) {
    // Bundlers copy a file named this way but do not follow its imports, so the build makes it self-contained.
    const script = new URL('../worker.browser.js', import.meta.url).href;
    const worker = new Worker(script, { type: 'module' });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = ({ message }) => {
      worker.terminate();
      onEnd(message ?? `${script} did not load.`);
    };
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive() {},
      stop: async () => worker.terminate(),
    };
  },
  joinStarter(onMessage) {
    self.addEventListener('message', ({ data }) => onMessage(data));
    return (message, transfer) => self.postMessage(message, { transfer });
  },
  loadJpeg: async () => (await import('./browser-jpeg.js')).default(),
  loadWebp: async () => (await import('./browser-webp.js')).default(),
  loadXz: () => import('./browser-xz.js'),
  inflate: (bytes, limit) => unzlibSync(bytes, { out: new Uint8Array(limit + 1) }),
  deflate: (bytes) => zlibSync(bytes),
};
