import decode, { init } from '@jsquash/jpeg/decode.js';
import type { JpegLibrary } from './platform.js';

/** Bytes between the segments harm no pixel. After any other complaint, libjpeg makes up what it could not read. */
const HARMLESS = /extraneous bytes|unknown JFIF revision|Invalid SOS parameters/;

/** The JPEG decoder, given its WebAssembly. It throws libjpeg's complaints, which would otherwise only be printed. */
export async function startJpeg(binary: Uint8Array): Promise<JpegLibrary> {
  const module = await WebAssembly.compile(new Uint8Array(binary));
  const printErr = (text: string) => {
    if (!HARMLESS.test(text)) throw new Error(text);
  };
  const start = () =>
    (init as (module: WebAssembly.Module, options: object) => Promise<void>)(module, {
      locateFile: (name: string) => name,
      printErr,
    });
  await start();
  let last: Promise<unknown> = Promise.resolve();
  return (bytes) => {
    const picture = last.then(() => decode(bytes));
    // A failure leaves the decoder's memory in disorder, so the next picture waits for a new one.
    last = picture.then(() => {}, start);
    return picture;
  };
}
