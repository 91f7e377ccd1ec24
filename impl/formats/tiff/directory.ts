import { FormatError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { pagedSource, readExactly } from '../io/byte-source.js';
import { requireWithin } from '../io/limits.js';
import { decodeText } from '../io/text.js';
import { FIELD, FIELD_SIZES } from './tags.js';

interface Entry {
  readonly type: number;
  readonly count: number;
  readonly offset: number;
}

function readValue(view: DataView, at: number, type: number, little: boolean): number {
  switch (type) {
    case 3:
      return view.getUint16(at, little);
    case 4:
    case 13:
      return view.getUint32(at, little);
    case 5:
      return view.getUint32(at, little) / view.getUint32(at + 4, little);
    case 6:
      return view.getInt8(at);
    case 8:
      return view.getInt16(at, little);
    case 9:
      return view.getInt32(at, little);
    case 10:
      return view.getInt32(at, little) / view.getInt32(at + 4, little);
    case 11:
      return view.getFloat32(at, little);
    case 12:
      return view.getFloat64(at, little);
    case 16:
    case 17:
    case 18:
      return Number(view.getBigUint64(at, little));
    default:
      return view.getUint8(at);
  }
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The tags of one image in a TIFF. A value is read when asked for, after its size has been checked. */
export class Directory {
  constructor(
    readonly source: ByteSource,
    readonly littleEndian: boolean,
    private readonly entries: Map<number, Entry>,
  ) {}

  /** How many values a tag has: 0 if it is absent. */
  count(tag: number): number {
    return this.entries.get(tag)?.count ?? 0;
  }

  async bytes(tag: number, first = 0, count = this.count(tag)): Promise<Uint8Array> {
    const entry = this.entries.get(tag);
    if (!entry) return new Uint8Array(0);
    const size = FIELD_SIZES[entry.type];
    requireWithin('tagBytes', count * size, `The size in bytes of tag ${tag}`);
    return readExactly(this.source, entry.offset + first * size, count * size, `tag ${tag}`);
  }

  async numbers(tag: number, first = 0, count = this.count(tag)): Promise<number[]> {
    const type = this.entries.get(tag)?.type ?? 1;
    requireWithin('tagBytes', count * 8, `The size in bytes of tag ${tag}`);
    const view = viewOf(await this.bytes(tag, first, count));
    return Array.from({ length: count }, (_, i) => readValue(view, i * FIELD_SIZES[type], type, this.littleEndian));
  }

  async number(tag: number): Promise<number | undefined> {
    return (await this.numbers(tag, 0, Math.min(1, this.count(tag))))[0];
  }

  async text(tag: number): Promise<string> {
    const bytes = await this.bytes(tag);
    return decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }
}

const OTHER_FORMATS: [RegExp, string][] = [
  [/^.PNG/, 'a PNG'],
  [/^ÿØÿ/, 'a JPEG'],
  [/^PK/, 'a ZIP archive'],
  [/^(CDF|.HDF)/, 'a NetCDF or HDF file'],
  [/^\s*</, 'HTML or XML'],
  [/^\s*[{[]/, 'JSON'],
  [/^version http/, 'a Git LFS pointer'],
];

/** Every directory of a TIFF or BigTIFF, in order. */
export async function readDirectories(file: ByteSource): Promise<Directory[]> {
  if (file.size === 0) throw new FormatError('It is empty.');
  const source = pagedSource(file);
  const head = await source.read(0, 16);
  const start = String.fromCharCode(...head);
  const little = start.startsWith('II');
  const version = head.length >= 4 && /^(II|MM)/.test(start) ? viewOf(head).getUint16(2, little) : 0;
  if (version !== 42 && version !== 43) {
    const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
    throw new FormatError(`It is not a TIFF file${other ? `; it looks like ${other}` : ''}.`);
  }
  const [word, countSize, wordType, countType] =
    version === 43 ? [8, 8, FIELD.long8, FIELD.long8] : [4, 2, FIELD.long, FIELD.short];
  const numberAt = async (offset: number, type: number, what: string) =>
    readValue(viewOf(await readExactly(source, offset, FIELD_SIZES[type], what)), 0, type, little);
  const directories: Directory[] = [];
  const seen = new Set<number>();
  for (let offset = await numberAt(word, wordType, 'the header'); offset !== 0; ) {
    if (seen.has(offset)) throw new FormatError('It is damaged: its image directories form a loop.');
    requireWithin('directories', seen.add(offset).size, 'The number of image directories');
    const count = await numberAt(offset, countType, 'an image directory');
    requireWithin('tags', count, 'The number of tags in a directory');
    const entrySize = 4 + 2 * word;
    const view = viewOf(await readExactly(source, offset + countSize, count * entrySize + word, 'an image directory'));
    const entries = new Map<number, Entry>();
    for (let at = 0; at < count * entrySize; at += entrySize) {
      const [tag, type, values] = [
        view.getUint16(at, little),
        view.getUint16(at + 2, little),
        readValue(view, at + 4, wordType, little),
      ];
      // TIFF asks readers to skip a field of a type that they do not know.
      if (!FIELD_SIZES[type] || entries.has(tag)) continue;
      const inline = values * FIELD_SIZES[type] <= word;
      entries.set(tag, {
        type,
        count: values,
        offset: inline ? offset + countSize + at + 4 + word : readValue(view, at + 4 + word, wordType, little),
      });
    }
    directories.push(new Directory(source, little, entries));
    offset = readValue(view, count * entrySize, wordType, little);
  }
  if (directories.length === 0) throw new FormatError('It holds no image.');
  return directories;
}
