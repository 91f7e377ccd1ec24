/** Every {@link SampleDimensionType}. */
export const SAMPLE_DIMENSION_TYPES = [
  /** @uml CV_1BIT OGC 01-004 */
  'unsigned-1bit',
  /** @uml CV_2BIT OGC 01-004 */
  'unsigned-2bits',
  /** @uml CV_4BIT OGC 01-004 */
  'unsigned-4bits',
  /** @uml CV_8BIT_U OGC 01-004 */
  'unsigned-8bits',
  /** @uml CV_8BIT_S OGC 01-004 */
  'signed-8bits',
  /** @uml CV_16BIT_U OGC 01-004 */
  'unsigned-16bits',
  /** @uml CV_16BIT_S OGC 01-004 */
  'signed-16bits',
  /** @uml CV_32BIT_U OGC 01-004 */
  'unsigned-32bits',
  /** @uml CV_32BIT_S OGC 01-004 */
  'signed-32bits',
  /** @uml CV_32BIT_REAL OGC 01-004 */
  'real-32bits',
  /** @uml CV_64BIT_REAL OGC 01-004 */
  'real-64bits',
] as const;

/**
 * The size and kind of a band's stored samples.
 *
 * @uml CV_SampleDimensionType OGC 01-004
 */
export type SampleDimensionType = (typeof SAMPLE_DIMENSION_TYPES)[number];

/** Every {@link ColorInterpretation}. */
export const COLOR_INTERPRETATIONS = [
  /** @uml CV_Undefined OGC 01-004 */
  'undefined',
  /** @uml CV_GrayIndex OGC 01-004 */
  'gray-index',
  /** @uml CV_PaletteIndex OGC 01-004 */
  'palette-index',
  /** @uml CV_RedBand OGC 01-004 */
  'red-band',
  /** @uml CV_GreenBand OGC 01-004 */
  'green-band',
  /** @uml CV_BlueBand OGC 01-004 */
  'blue-band',
  /** @uml CV_AlphaBand OGC 01-004 */
  'alpha-band',
  /** @uml CV_HueBand OGC 01-004 */
  'hue-band',
  /** @uml CV_SaturationBand OGC 01-004 */
  'saturation-band',
  /** @uml CV_LightnessBand OGC 01-004 */
  'lightness-band',
  /** @uml CV_CyanBand OGC 01-004 */
  'cyan-band',
  /** @uml CV_MagentaBand OGC 01-004 */
  'magenta-band',
  /** @uml CV_YellowBand OGC 01-004 */
  'yellow-band',
  /** @uml CV_BlackBand OGC 01-004 */
  'black-band',
] as const;

/**
 * The part that a band plays in a picture.
 *
 * @uml CV_ColorInterpretation OGC 01-004
 */
export type ColorInterpretation = (typeof COLOR_INTERPRETATIONS)[number];

/** Every {@link PaletteInterpretation}. */
export const PALETTE_INTERPRETATIONS = [
  /** @uml CV_Gray OGC 01-004 */
  'gray',
  /** @uml CV_RGB OGC 01-004 */
  'rgb',
  /** @uml CV_CMYK OGC 01-004 */
  'cmyk',
  /** @uml CV_HLS OGC 01-004 */
  'hls',
] as const;

/**
 * The colour model of a palette's entries.
 *
 * @uml CV_PaletteInterpretation OGC 01-004
 */
export type PaletteInterpretation = (typeof PALETTE_INTERPRETATIONS)[number];
