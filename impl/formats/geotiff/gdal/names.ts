// How what GDAL keeps about a raster is named in the flat metadata of a coverage or a band.

import type { ColorInterpretation } from '../../../../api/index.js';

/** The name of an item in one of GDAL's domains. Those of its default domain keep their own. */
export const inDomain = (domain: string | undefined, name: string) => (domain ? `[${domain}]${name}` : name);

/** The domain, which is empty for the default one, and the name within it. */
export function splitDomain(key: string): [string, string] {
  const [, domain, name] = /^\[([^\]]+)\](.+)$/s.exec(key) ?? [key, '', key];
  return [domain, name];
}

/** Whether an item speaks of columns and rows, and so holds on one grid only. */
export const isTiedToGrid = (key: string) => /^\[(RPC|GEOLOCATION)\]/.test(key);

/**
 * Items that hold a part of a file as it was, where our own model holds less. The writer uses each only while it still
 * describes the coverage, and never writes one as an item.
 */
export const ORIGINAL = {
  /** The GeoTIFF keys, as JSON, of a system that no code names. */
  keys: '[ORIGINAL]GEOKEYS',
  /** The text of such a system, from a sidecar. */
  system: '[ORIGINAL]SRS',
  /** The grid that RPCs and geolocation arrays belong to. */
  grid: '[ORIGINAL]GRID',
  /** A band's attribute table as XML, with the types and uses of its columns. */
  table: '[ORIGINAL]ATTRIBUTE_TABLE',
  /** A band's colour interpretation, where it is one that ISO 19123 lacks, such as NIR. */
  color: '[ORIGINAL]COLOR_INTERPRETATION',
  /** On the first band of a file whose least sample is white, not black. */
  white: '[ORIGINAL]MIN_IS_WHITE',
} as const;

/** GDAL's names for the colour interpretations that we have too. */
export const COLOR_NAMES: ReadonlyMap<string, ColorInterpretation> = /* @__PURE__ */ new Map([
  ['undefined', 'undefined'],
  ['gray', 'gray-index'],
  ['palette', 'palette-index'],
  ['red', 'red-band'],
  ['green', 'green-band'],
  ['blue', 'blue-band'],
  ['alpha', 'alpha-band'],
  ['hue', 'hue-band'],
  ['saturation', 'saturation-band'],
  ['lightness', 'lightness-band'],
  ['cyan', 'cyan-band'],
  ['magenta', 'magenta-band'],
  ['yellow', 'yellow-band'],
  ['black', 'black-band'],
]);
