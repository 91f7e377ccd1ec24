// The way into the loops of wasm/, where each is described. Samples are copied in and out, which costs little beside them.
import type { SampleArray } from '../../api/index.js';
import { SIMD_BINARY } from './generated/simd-binary.js';

type Loop =
  | 'accumulate'
  | 'average'
  | 'difference'
  | 'dropAlpha'
  | 'firstFree'
  | 'join'
  | 'joinPlanes'
  | 'lzw'
  | 'separate'
  | 'separatePlanes'
  | 'summarise'
  | 'warp';
type Loops = Readonly<Record<Loop, (...numbers: number[]) => number>> & { readonly memory: WebAssembly.Memory };

const SIMD_TYPES = [Uint8Array, Int16Array, Uint16Array, Float32Array, Float64Array];

/** The number by which the loops know the type of an array, or -1 if they do not take it. */
export const simdType = (samples: SampleArray): number => SIMD_TYPES.findIndex((type) => samples instanceof type);

/** The most bytes of samples in one piece of work, since WebAssembly never gives memory back. */
const MOST_BYTES = 2 ** 26;
/** A loop may read or write this far beyond an array. */
const OVERRUN = 64;

/** Memory for one piece of work, which must not wait for anything: the next one takes the same memory. */
export class Simd {
  #free: number;

  constructor(readonly loops: Loops) {
    this.#free = loops.firstFree();
  }

  /** The address of room for so many bytes, which are not cleared. */
  reserve(bytes: number): number {
    const at = Math.ceil(this.#free / 64) * 64;
    this.#free = at + bytes + OVERRUN;
    const lacking = this.#free - this.loops.memory.buffer.byteLength;
    if (lacking > 0) this.loops.memory.grow(Math.ceil(lacking / 2 ** 16));
    return at;
  }

  /** A view, which holds until more is reserved. */
  bytes(at: number, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.loops.memory.buffer, at, length);
  }

  /** Copies an array in, and gives its address. */
  put({ buffer, byteOffset, byteLength }: ArrayBufferView, at = this.reserve(byteLength)): number {
    this.bytes(at, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    return at;
  }

  /** Copies in a rectangle of samples, whose rows are `stride` apart, and leaves no gap between them. */
  putRows(samples: SampleArray, first: number, stride: number, width: number, rows: number): number {
    if (width === stride) return this.put(samples.subarray(first, first + width * rows));
    const at = this.reserve(width * rows * samples.BYTES_PER_ELEMENT);
    const copy = new SIMD_TYPES[simdType(samples)](this.loops.memory.buffer, at, width * rows);
    for (let y = 0, i = first; y < rows; y++, i += stride) copy.set(samples.subarray(i, i + width), y * width);
    return at;
  }

  /** Fills an array from an address. */
  take<View extends ArrayBufferView>(at: number, into: View): View {
    new Uint8Array(into.buffer, into.byteOffset, into.byteLength).set(this.bytes(at, into.byteLength));
    return into;
  }
}

let loops: Loops | null | undefined;

function start(): Loops | null {
  try {
    const text = atob(SIMD_BINARY);
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Loops;
  } catch {
    // An old browser has no vectors, and a page's security policy may forbid WebAssembly.
    return null;
  }
}

/** Starts work on about so many bytes. `undefined` if JavaScript has to do it. */
export function openSimd(bytes: number): Simd | undefined {
  if (bytes > MOST_BYTES) return undefined;
  if (loops === undefined) loops = start();
  return loops ? new Simd(loops) : undefined;
}
