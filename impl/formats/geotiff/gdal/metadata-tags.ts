// The TIFF tags that GDAL shows as metadata, under its names for them.

import { parseDecimal } from '../../../referencing/numbers.js';
import type { Directory } from '../../tiff/directory.js';
import { FIELD, TAG } from '../../tiff/tags.js';
import type { TiffField } from '../../tiff/write-directory.js';
import type { Omissions } from '../omissions.js';

type Metadata = Readonly<Record<string, string>>;

/** A tag, and the items that hold it. `write` gives `undefined` if they do not fit it, and they then stay items. */
interface TagForm {
  readonly tag: number;
  readonly names: readonly string[];
  read(directory: Directory): Promise<string[]>;
  write(texts: readonly string[], bands: number): Omit<TiffField, 'tag'> | undefined;
}

const numbersIn = (text: string) =>
  text
    .trim()
    .split(/[\s,]+/)
    .map((term) => parseDecimal(term) ?? Number.NaN);

const text = (tag: number, name: string, type: number = FIELD.text): TagForm => ({
  tag,
  names: [name],
  read: async (directory) => [await directory.text(tag)],
  write: ([value]) => ({ type, values: type === FIELD.text ? value : new TextEncoder().encode(value) }),
});

const fractions = (tag: number, name: string, count: number): TagForm => ({
  tag,
  names: [name],
  read: async (directory) => [(await directory.numbers(tag)).map((value) => Number(value.toPrecision(8))).join(', ')],
  write([value]) {
    const values = numbersIn(value);
    const fits = values.length === count && values.every((term) => term >= 0 && term < 2 ** 32);
    return fits ? { type: FIELD.rational, values } : undefined;
  },
});

const short = (tag: number, name: string, perBand: boolean, labels: readonly string[] = []): TagForm => ({
  tag,
  names: [name],
  async read(directory) {
    const value = (await directory.number(tag)) ?? 0;
    return [labels[value] ? `${value} (${labels[value]})` : String(value)];
  },
  write([given], bands) {
    const value = Number(/^(\d+)( \(.*\))?$/.exec(given)?.[1]);
    return value < 65_536 ? { type: FIELD.short, values: new Array(perBand ? bands : 1).fill(value) } : undefined;
  },
});

const profile = (tag: number): TagForm => ({
  tag,
  names: ['[COLOR_PROFILE]SOURCE_ICC_PROFILE'],
  read: async (directory) => [
    btoa(Array.from(await directory.bytes(tag), (byte) => String.fromCharCode(byte)).join('')),
  ],
  write: ([value]) =>
    /^[A-Za-z\d+/]+={0,2}$/.test(value) && value.length % 4 === 0
      ? { type: FIELD.opaque, values: Uint8Array.from(atob(value), (character) => character.charCodeAt(0)) }
      : undefined,
});

/** Twelve single numbers, then four polynomials of twenty terms. */
function rpc(tag: number): TagForm {
  const axes = ['LINE', 'SAMP', 'LAT', 'LONG', 'HEIGHT'];
  const singles = [
    'ERR_BIAS',
    'ERR_RAND',
    ...['OFF', 'SCALE'].flatMap((part) => axes.map((axis) => `${axis}_${part}`)),
  ];
  const polynomials = ['LINE_NUM', 'LINE_DEN', 'SAMP_NUM', 'SAMP_DEN'].map((name) => `${name}_COEFF`);
  return {
    tag,
    names: [...singles, ...polynomials].map((name) => `[RPC]${name}`),
    async read(directory) {
      const terms = await directory.numbers(tag);
      const sums = polynomials.map((_, i) => terms.slice(12 + 20 * i, 32 + 20 * i).join(' '));
      return [...terms.slice(0, 12).map(String), ...sums];
    },
    write(texts) {
      const values = texts.flatMap(numbersIn);
      return values.length === 92 && values.every(Number.isFinite) ? { type: FIELD.double, values } : undefined;
    },
  };
}

const forms = (): TagForm[] => [
  text(269, 'TIFFTAG_DOCUMENTNAME'),
  text(270, 'TIFFTAG_IMAGEDESCRIPTION'),
  short(280, 'TIFFTAG_MINSAMPLEVALUE', true),
  short(281, 'TIFFTAG_MAXSAMPLEVALUE', true),
  fractions(282, 'TIFFTAG_XRESOLUTION', 1),
  fractions(283, 'TIFFTAG_YRESOLUTION', 1),
  short(296, 'TIFFTAG_RESOLUTIONUNIT', false, ['', 'unitless', 'pixels/inch', 'pixels/cm']),
  text(305, 'TIFFTAG_SOFTWARE'),
  text(306, 'TIFFTAG_DATETIME'),
  text(315, 'TIFFTAG_ARTIST'),
  text(316, 'TIFFTAG_HOSTCOMPUTER'),
  fractions(318, '[COLOR_PROFILE]WHITE_POINT', 2),
  fractions(319, '[COLOR_PROFILE]PRIMARIES', 6),
  text(700, '[xml:XMP]doc', FIELD.byte),
  text(33432, 'TIFFTAG_COPYRIGHT'),
  profile(34675),
  rpc(TAG.rpc),
  text(50908, 'TIFF_RSID'),
  text(50909, 'GEO_METADATA', FIELD.byte),
];

export async function readMetadataTags(directory: Directory, omissions: Omissions): Promise<Record<string, string>> {
  const metadata: Record<string, string> = {};
  for (const { tag, names, read } of forms().filter((form) => directory.count(form.tag) > 0)) {
    const values = await read(directory).catch(omissions.of(`Its tag ${tag}`));
    for (const [i, value] of values?.entries() ?? []) metadata[names[i]] = value;
  }
  return metadata;
}

/** The tags for those items that have one, and the other items. */
export function writeMetadataTags(metadata: Metadata, bands: number): { fields: TiffField[]; rest: Metadata } {
  const rest = { ...metadata };
  const fields = forms().flatMap(({ tag, names, write }) => {
    const field =
      names.every((name) => metadata[name]) &&
      write(
        names.map((name) => String(metadata[name])),
        bands,
      );
    if (!field) return [];
    for (const name of names) delete rest[name];
    return [{ tag, ...field }];
  });
  return { fields, rest };
}
