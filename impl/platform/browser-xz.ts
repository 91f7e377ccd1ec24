// The build replaces this module with a copy of xz-decompress that names no Node module, which bundlers would trip over.
export { XzReadableStream } from 'xz-decompress';
