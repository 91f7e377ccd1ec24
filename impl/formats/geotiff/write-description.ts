import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { VERTICAL_CRS } from '../../referencing/axes.js';
import type { Encoding } from '../tiff/encoding.js';
import { FIELD, PHOTOMETRIC, TAG } from '../tiff/tags.js';
import type { TiffField } from '../tiff/write-directory.js';
import { colorRoles } from './band-meanings.js';
import { writeMetadataTags } from './gdal/metadata-tags.js';
import { isTiedToGrid, ORIGINAL, splitDomain } from './gdal/names.js';
import { type AuxPart, bandAuxParts, writeMetadataTag } from './gdal/write-xml.js';
import { gridSignature, toGeoTransform, transformFields } from './georeferencing.js';
import { geoKeyFields } from './keys/geokeys.js';
import { extraSamples } from './write-fields.js';
import { writeSystem } from './write-system.js';

/** What a TIFF does not hold of a coverage. */
export interface Remainder {
  /** What goes into an `.aux.xml` file. */
  readonly aux: readonly AuxPart[];
  /** The names of what has no place at all. */
  readonly lost: readonly string[];
}

/** All that is written about a coverage, other than its samples. */
export interface Description extends Remainder {
  /** The tags that only the full-size image has, given each band's metadata. */
  fields(bandMetadata: readonly Readonly<Record<string, string>>[]): TiffField[];
}

export function describeCoverage(header: GridHeader, encoding: Encoding): Description {
  const { gridGeometry, sampleDimensions: bands, metadata } = header;
  const system = writeSystem(header);
  const atCentre = metadata.AREA_OR_POINT === 'Point';
  const moved = ![undefined, gridSignature(gridGeometry)].includes(metadata[ORIGINAL.grid]);
  const outdated = moved ? Object.keys(metadata).filter(isTiedToGrid) : [];
  const elsewhere = [VERTICAL_CRS, ...(atCentre ? ['AREA_OR_POINT'] : []), ...outdated];
  const items = Object.fromEntries(Object.entries(metadata).filter(([key]) => !elsewhere.includes(key)));
  const { fields, rest } = writeMetadataTags(items, bands.length);
  const ofBands = bands.map((band, i) =>
    bandAuxParts(band, i, i === 0 && encoding.photometric === PHOTOMETRIC.palette),
  );
  const inverted = encoding.photometric === PHOTOMETRIC.grey && bands[0].meaning.metadata?.[ORIGINAL.white];
  return {
    aux: [...system.aux, ...ofBands.flatMap(({ parts }) => parts)],
    lost: [
      ...system.lost,
      ...(inverted ? ['the rule that the least sample is white'] : []),
      ...new Set(outdated.map((key) => `the ${splitDomain(key)[0]} metadata, which is for the grid that was read`)),
      ...ofBands.flatMap(({ lost }) => lost),
    ],
    fields(bandMetadata) {
      const xml = writeMetadataTag(rest, bands, bandMetadata, colorRoles(encoding, extraSamples(header)));
      return [
        ...transformFields(toGeoTransform(gridGeometry), atCentre),
        ...(system.keys.size > 0 ? geoKeyFields(system.keys) : []),
        ...fields,
        ...(xml ? [{ tag: TAG.gdalMetadata, type: FIELD.text, values: xml }] : []),
      ];
    },
  };
}
