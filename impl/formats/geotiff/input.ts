import { platform } from '#platform';
import { FormatError, UnknownCRSError, UnsupportedError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { blobSource, bytesSource } from '../io/byte-source.js';
import { type HttpOptions, httpSource } from '../io/http-source.js';
import { requireWithin } from '../io/limits.js';
import { withoutSecrets } from '../io/redact.js';
import { decodeText } from '../io/text.js';
import type { Omissions } from './omissions.js';

/** A GeoTIFF: a path, a URL, a Blob or its bytes. */
export type GeoTiffInput = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

/** The files that may lie beside a GeoTIFF. */
export type SidecarKind = 'tfw' | 'prj' | 'aux.xml' | 'msk' | 'ovr' | 'msk.ovr';

const KINDS: readonly string[] = ['tfw', 'prj', 'aux.xml', 'msk', 'ovr', 'msk.ovr'] satisfies SidecarKind[];

/** Options of {@link openGeoTiff}. */
export interface OpenOptions extends HttpOptions {
  /**
   * Whether to look for the world, `.prj`, `.aux.xml`, mask and overview files beside it: by default for a path, and
   * not for a URL. Or those files themselves.
   */
  readonly sidecars?: boolean | Partial<Record<SidecarKind, GeoTiffInput>>;
  /** What errors call it. The path, URL or file name when absent. */
  readonly name?: string;
}

/** Also what only looks like a URL, as after a stray space or in GDAL's `/vsicurl/`. One letter is a drive. */
const URL_INSIDE = /[a-z][\w+]+:\/\//i;

const isText = (input: GeoTiffInput): input is string | URL => typeof input === 'string' || input instanceof URL;
export const isRemote = (input: string | URL) => /^(https?|blob|data):/i.test(String(input)) || !platform.openFile;

/** What messages call an input. They never show a URL's query or credentials. */
export function nameOfInput(input: GeoTiffInput): string {
  if (!isText(input)) return (input as File)?.name ?? 'the GeoTIFF';
  const text = String(input);
  return isRemote(input) || (URL_INSIDE.test(text) && !text.startsWith('file:'))
    ? withoutSecrets(text).slice(0, 300)
    : text;
}

export async function openBytes(input: GeoTiffInput, options: HttpOptions): Promise<ByteSource> {
  if (isText(input)) {
    if (URL_INSIDE.test(String(input).replace(/[?#].*/s, '')) && !/^(https?|file|blob|data):/i.test(String(input)))
      throw new UnsupportedError('Only http, https and file URLs can be read.');
    return isRemote(input) || !platform.openFile ? httpSource(String(input), options) : platform.openFile(input);
  }
  if (ArrayBuffer.isView(input)) return bytesSource(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (typeof (input as Blob)?.arrayBuffer === 'function' && 'size' in input) return blobSource(input);
  if (typeof (input as ArrayBuffer)?.byteLength === 'number') return bytesSource(new Uint8Array(input as ArrayBuffer));
  throw new TypeError('Give a path, a URL, a Blob, an ArrayBuffer or a typed array.');
}

/** Those that are looked for only beside a path. */
export type LocalKind = 'vat.dbf' | 'tab' | 'aux' | 'rpb' | 'imd';

function sidecarNames(file: string, kind: SidecarKind | LocalKind): string[] {
  const [, stem, extension = 'tif'] = /^(.*?)(?:\.([^.]+))?$/s.exec(file) ?? [];
  if (kind === 'tfw')
    return [`${extension[0]}${extension.at(-1)}w`, `${extension}w`, 'wld'].map((ending) => `${stem}.${ending}`);
  if (kind === 'rpb') return [`${stem}.rpb`, `${stem}_rpc.txt`];
  return ['prj', 'tab', 'aux', 'imd'].includes(kind) ? [`${stem}.${kind}`, `${file}.${kind}`] : [`${file}.${kind}`];
}

/** Opens a sidecar, or gives `undefined` if there is none. */
export type SidecarFinder = (kind: SidecarKind | LocalKind) => Promise<ByteSource | undefined>;

export function sidecarFinder(input: GeoTiffInput, options: OpenOptions): SidecarFinder {
  const { sidecars = isText(input) && !isRemote(input) } = options;
  if (typeof sidecars === 'object') warnOfOptions('sidecars', sidecars, KINDS);
  let siblings: Promise<Map<string, string>> | undefined;
  let anyCase: Map<string, string> | undefined;
  return async (kind) => {
    if (typeof sidecars === 'object') {
      const given = sidecars[kind as SidecarKind];
      return given === undefined ? undefined : openBytes(given, options);
    }
    if (!sidecars || !isText(input)) return undefined;
    if (isRemote(input) || !platform.siblings) {
      if (!KINDS.includes(kind)) return undefined;
      const [, folder, file, query] = /^([^?#]*\/)?([^?#]*)(.*)$/s.exec(String(input)) ?? [];
      return openBytes(`${folder ?? ''}${sidecarNames(file, kind)[0]}${query}`, options).catch((error) =>
        [403, 404].includes(error.status) ? undefined : Promise.reject(error),
      );
    }
    siblings ??= platform.siblings(input);
    const present = await siblings;
    const base = String(input).split(/[\\/]/).pop() ?? '';
    const wanted = sidecarNames(String(input).startsWith('file:') ? decodeURIComponent(base) : base, kind);
    anyCase ??= new Map(Array.from(present, ([name, path]) => [name.toLowerCase(), path]));
    const path = wanted.map((name) => present.get(name) ?? anyCase?.get(name.toLowerCase())).find(Boolean);
    return path === undefined ? undefined : openBytes(path, options);
  };
}

export async function sidecarBytes(
  find: SidecarFinder,
  kind: SidecarKind | LocalKind,
): Promise<Uint8Array | undefined> {
  const source = await find(kind);
  if (!source) return undefined;
  try {
    requireWithin('sidecarBytes', source.size, `The size in bytes of its .${kind} file`);
    return await source.read(0, source.size);
  } finally {
    await source.close();
  }
}

export async function sidecarText(
  find: SidecarFinder,
  kind: SidecarKind,
  omissions: Omissions,
): Promise<string | undefined> {
  const bytes = await sidecarBytes(find, kind);
  const text = bytes && decodeText(bytes).trim();
  if (text === '') omissions.note(`Its .${kind} file`, 'It is empty.');
  return text || undefined;
}

/** The error with the file's name put before its message. An abort passes as it is. */
export function aboutFile(name: string, error: unknown, signal?: AbortSignal): unknown {
  if (
    !(error instanceof Error) ||
    error === signal?.reason ||
    error.name === 'AbortError' ||
    error.message.startsWith(`${name}: `)
  )
    return error;
  const type =
    {
      FormatError,
      UnknownCRSError,
      UnsupportedError,
      InvalidGridGeometryError: FormatError,
      RangeError: FormatError,
      TypeError,
    }[error.name] ?? Error;
  return Object.assign(
    new type(`${name}: ${error.message}`, { cause: error }),
    'code' in error && { code: error.code },
    'status' in error && { status: error.status },
  );
}
