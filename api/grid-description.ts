import type { CommonPointRule } from './coverage/common-point-rule.js';
import type { InterpolationMethod } from './coverage/interpolation-method.js';
import type { AttributeRecord } from './coverage/record.js';
import type { ColorInterpretation, PaletteInterpretation } from './coverage/sample-dimension-codes.js';
import type { GridEnvelope } from './grid/grid-envelope.js';
import type { GridPacking } from './grid/grid-packing.js';
import type { DataType } from './image/raster.js';
import type { Matrix } from './referencing/math-transform.js';

/** A named range of stored samples. */
export interface Category {
  /** What the samples stand for. */
  readonly name: string;
  /** The least and greatest sample, both included. */
  readonly range: readonly [number, number];
  /** Its colour, or a ramp over its range, each as `#rrggbb` or `#rrggbbaa`. */
  readonly colors?: readonly string[];
  /** Whether the samples are a class (the default), a measurement, or missing. */
  readonly kind?: 'class' | 'quantity' | 'no-data';
  /** The factor from its samples to real values. With it or `offset`, the band's two do not apply, and it is a quantity by default. */
  readonly scale?: number;
  /** Added after its own scale, which is 1 when absent. */
  readonly offset?: number;
}

/** What the samples of a band mean, as plain data. */
export interface BandMeaning {
  /** Its field name. */
  readonly name?: string;
  /** The stored sample that stands for a missing value. It is compared in the band's own precision. */
  readonly noData?: number;
  /** The factor from sample to real value. Defaults to 1. */
  readonly scale?: number;
  /** Added after scaling. Defaults to 0. */
  readonly offset?: number;
  /** The unit of the real values. */
  readonly units?: string;
  /** The least valid sample. */
  readonly minimum?: number;
  /** The greatest valid sample. */
  readonly maximum?: number;
  /** How many bits of a `uint8` sample are used, when fewer than 8. */
  readonly bits?: 1 | 2 | 4;
  /** Named ranges of samples. They must not overlap. */
  readonly categories?: readonly Category[];
  /** One colour per sample. */
  readonly palette?: readonly (readonly number[])[];
  /** The colour model of the palette. Defaults to `rgb`, with an optional fourth component for opacity. */
  readonly paletteInterpretation?: PaletteInterpretation;
  /** What the band shows in a picture, such as red, grey or opacity. */
  readonly colorInterpretation?: ColorInterpretation;
  /** An attribute table: the record that belongs to each sample. */
  readonly attributes?: Readonly<Record<number, AttributeRecord>>;
  /** What this band is a layer of, such as its depth, wavelength or date. */
  readonly layer?: number | string;
  /** A record about the whole layer, such as its sensor or cloud cover. */
  readonly layerAttributes?: AttributeRecord;
  /** Free text by name. */
  readonly metadata?: Readonly<Record<string, string>>;
}

/** One band of a {@link GridDescription}. */
export interface BandDescription extends BandMeaning {
  /** Its field name. */
  readonly name: string;
  /** Its stored samples, first axis fastest. */
  readonly values: ArrayLike<number>;
}

/** Where a grid lies, as plain data. */
export interface GridGeometryDescription {
  /** The system, such as `EPSG:32633` or `OGC:CRS84`. */
  readonly crs: string;
  /** The valid grid coordinates. */
  readonly extent: GridEnvelope;
  /** From grid coordinates to the centres of cells. */
  readonly gridToCRS: Matrix;
}

/** A grid coverage, as plain data. */
export interface GridDescription extends GridGeometryDescription {
  /** The type of every band. */
  readonly dataType: DataType;
  /** One or more bands, each with a sample for every cell. Their names must differ. */
  readonly bands: readonly BandDescription[];
  /** The size of a tile along each axis. It never changes a result. */
  readonly tileSize?: readonly number[];
  /** How values vary between the centres of cells. Nearest neighbour when absent. */
  readonly interpolation?: InterpolationMethod;
  /** The coverage's rule for a position on several objects. `average` when absent. */
  readonly commonPointRule?: CommonPointRule;
  /** Whether data blocks may be written. */
  readonly editable?: boolean;
  /** The layout wanted for packed blocks. */
  readonly gridPacking?: GridPacking;
  /** Coarser copies over the same envelope, finest first: the size of each, and its samples by band. */
  readonly overviews?: readonly { readonly size: readonly number[]; readonly bands: readonly ArrayLike<number>[] }[];
  /** Free text by name. */
  readonly metadata?: Readonly<Record<string, string>>;
}
