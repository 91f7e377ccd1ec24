import type { AttributeRecord, Coverage, SampleDimension } from '../../../api/index.js';
import { recordsOrOutside } from '../values/records.js';
import { GridSampleDimension } from '../values/sample-dimension.js';
import type { RenderStyle } from './painter.js';

/** A coverage's values as the numbers that a painter colours. */
export interface DrawnValues {
  readonly dimensions: readonly SampleDimension[];
  readonly style: RenderStyle;
  /** One number per dimension, with NaN for a missing value. */
  numbersOf(record: AttributeRecord | undefined): number[];
  evaluateMany(coordinates: Float64Array): ArrayLike<number>;
}

function numberedTexts(coverage: Coverage, name: string, style: RenderStyle): Omit<DrawnValues, 'evaluateMany'> {
  // Numbering all the texts in order gives each the same colour in every window. A formula lists none.
  const listed = new Set(Array.from(coverage.list(), ({ value }) => value[name]).filter((text) => text !== null));
  const numbers = new Map<unknown, number>([...listed].sort().map((text, i) => [text, i]));
  return {
    dimensions: [new GridSampleDimension({ name }, 'float64')],
    style: { ramp: style.ramp, range: listed.size > 0 ? [0, listed.size - 1] : undefined },
    numbersOf(record) {
      const text = record?.[name] ?? null;
      if (text !== null && !numbers.has(text)) numbers.set(text, numbers.size);
      return [numbers.get(text) ?? Number.NaN];
    },
  };
}

/** The sample dimensions; or a text field, if the style names one or the coverage has nothing else. */
export function drawnValues(coverage: Coverage, style: RenderStyle): DrawnValues {
  const dimensions = Array.from({ length: coverage.numSampleDimensions }, (_, i) => coverage.getSampleDimension(i));
  const text = coverage.rangeType?.fields.find(
    ({ name, type }) =>
      type === 'string' &&
      (style.bands ? style.bands.length === 1 && style.bands[0] === name : dimensions.length === 0),
  );
  const drawn: Omit<DrawnValues, 'evaluateMany'> = text
    ? numberedTexts(coverage, text.name, style)
    : {
        dimensions,
        style,
        numbersOf: (record) => dimensions.map(({ description }) => Number(record?.[description] ?? Number.NaN)),
      };
  // Under the rule "all" a position may have several records, which no array of numbers can give. The first is drawn.
  if (!text && (coverage.commonPointRule !== 'all' || 'gridGeometry' in coverage))
    return { ...drawn, evaluateMany: (coordinates) => coverage.evaluateMany(coordinates) };
  const axes = coverage.envelope.lower.length;
  return {
    ...drawn,
    evaluateMany: (coordinates) =>
      Array.from({ length: coordinates.length / axes }, (_, i) =>
        drawn.numbersOf(recordsOrOutside(coverage, Array.from(coordinates.subarray(i * axes, (i + 1) * axes)))?.[0]),
      ).flat(),
  };
}
