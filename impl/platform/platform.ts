/** Bytes that can be read in any order: a file, a Blob, a URL or memory. */
export interface ByteSource {
  /** How many bytes there are. */
  readonly size: number;
  /**
   * Those of the bytes asked for that exist.
   *
   * @param mayBlock - Lets a file be read on the calling thread, which is quicker than handing over.
   */
  read(offset: number, length: number, signal?: AbortSignal, mayBlock?: boolean): Promise<Uint8Array>;
  /** Fills an array from an offset at once, and gives the count. A file has it, and a Blob in a worker. */
  readNow?(offset: number, into: Uint8Array): number;
  close(): Promise<void>;
}

/** A file being written. It appears under its name only once committed. It keeps none of the arrays that it is given. */
export interface ByteSink {
  write(offset: number, bytes: Uint8Array): Promise<void>;
  read(offset: number, length: number): Promise<Uint8Array>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

/** Decodes a WebP picture to red, green, blue and alpha. */
export type WebpLibrary = (bytes: ArrayBuffer) => Promise<{ data: Uint8ClampedArray }>;

/** Decodes a JPEG picture, grey or in colour, to red, green, blue and alpha. */
export type JpegLibrary = WebpLibrary;

/** Expands a stream of XZ data. */
export interface XzLibrary {
  XzReadableStream: new (compressed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>;
}

/** A worker thread. */
export interface Thread {
  send(message: unknown, transfer: ArrayBuffer[]): void;
  /** Says whether a Node process must wait for it. */
  keepAlive(alive: boolean): void;
  stop(): Promise<unknown>;
}

/** What Node and browsers do differently. The package's export conditions choose one. */
export interface Platform {
  /** Starts a thread that runs `worker.ts`. */
  startThread(onMessage: (message: unknown) => void, onEnd: (reason: string) => void): Thread;
  /** In such a thread, listens to the one that started it, and gives the way to answer. */
  joinStarter(onMessage: (message: unknown) => void): Thread['send'];
  loadJpeg(): Promise<JpegLibrary>;
  loadWebp(): Promise<WebpLibrary>;
  loadXz(): Promise<XzLibrary>;
  /** Expands zlib data, which must not hold more than `limit` bytes. */
  inflate(bytes: Uint8Array, limit: number): Uint8Array;
  deflate(bytes: Uint8Array): Uint8Array;
  /** Opens a path. In a browser, where a path is a relative URL, it is absent. */
  openFile?(path: string | URL): Promise<ByteSource>;
  /** The names in the folder of a path, with their own paths. */
  siblings?(path: string | URL): Promise<Map<string, string>>;
  /** @param stale - The endings of the sidecars that would describe an earlier file of that name, and are removed. */
  createFile?(path: string | URL, overwrite: boolean, stale?: readonly string[]): Promise<ByteSink>;
}
