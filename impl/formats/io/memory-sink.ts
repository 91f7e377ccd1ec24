import { UnsupportedError } from '../../../api/index.js';
import type { ByteSink } from '../../platform/platform.js';

/** A sink that keeps what is written, for a file that is wanted as bytes. Writes must not overlap. */
export class MemorySink implements ByteSink {
  #pieces: { offset: number; bytes: Uint8Array }[] = [];
  #size = 0;

  async write(offset: number, bytes: Uint8Array): Promise<void> {
    this.#size = Math.max(this.#size, offset + bytes.length);
    if (this.#size >= 2 ** 32)
      throw new UnsupportedError('The file is above the limit of 4 GiB in memory. Write it to a path.');
    this.#pieces.push({ offset, bytes: new Uint8Array(bytes) });
  }

  async read(offset = 0, length = this.#size): Promise<Uint8Array<ArrayBuffer>> {
    const result = new Uint8Array(length);
    for (const { offset: start, bytes } of this.#pieces) {
      if (start < offset + length && start + bytes.length > offset)
        result.set(bytes.subarray(Math.max(0, offset - start), offset + length - start), Math.max(0, start - offset));
    }
    return result;
  }

  async commit(): Promise<void> {}

  async discard(): Promise<void> {
    this.#pieces = [];
  }
}
