import type { ColorInterpretation, PaletteInterpretation, SampleDimensionType } from './sample-dimension-codes.js';

/**
 * What the samples of one band mean. A real value is sample × `scale` + `offset`.
 *
 * @uml CV_SampleDimension OGC 01-004
 */
export interface SampleDimension {
  /**
   * The band's name, which is also its field name in a record.
   *
   * @uml description mandatory OGC 01-004
   */
  readonly description: string;
  /**
   * How its samples are stored.
   *
   * @uml sampleDimensionType mandatory OGC 01-004
   */
  readonly sampleDimensionType: SampleDimensionType;
  /**
   * The name of each class, indexed by sample. Empty for a band of measurements.
   *
   * @uml categoryNames mandatory OGC 01-004
   */
  readonly categoryNames: readonly string[];
  /**
   * What the band shows in a picture, such as red, grey or opacity.
   *
   * @uml colorInterpretation mandatory OGC 01-004
   */
  readonly colorInterpretation: ColorInterpretation;
  /**
   * The colour model of `palette`.
   *
   * @uml paletteInterpretation mandatory OGC 01-004
   */
  readonly paletteInterpretation: PaletteInterpretation;
  /**
   * One colour per sample, with components from 0 to 255. Empty without a palette.
   *
   * @uml palette mandatory OGC 01-004
   */
  readonly palette: readonly (readonly number[])[];
  /**
   * The stored samples that stand for a missing value. A range of fractions, or of over 256 samples, may be left out.
   *
   * @uml noDataValue mandatory OGC 01-004
   */
  readonly noDataValues: readonly number[];
  /**
   * No valid stored sample is below this.
   *
   * @uml minimumValue mandatory OGC 01-004
   */
  readonly minimumValue: number;
  /**
   * No valid stored sample is above this.
   *
   * @uml maximumValue mandatory OGC 01-004
   */
  readonly maximumValue: number;
  /**
   * The unit of the real values, or `null` for none.
   *
   * @uml units mandatory OGC 01-004
   */
  readonly units: string | null;
  /**
   * Added after scaling.
   *
   * @uml offset mandatory OGC 01-004
   */
  readonly offset: number;
  /**
   * The factor from sample to real value.
   *
   * @uml scale mandatory OGC 01-004
   */
  readonly scale: number;
}
