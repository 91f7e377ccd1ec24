import {
  type AttributeRecord,
  type Coverage,
  type DiscreteCoverage,
  type Envelope,
  type GeometryValuePair,
  type Period,
  PointOutsideCoverageError,
  type Position,
} from '../../../api/index.js';
import { freezeEnvelope } from '../../geometry/envelope.js';
import { requirePeriod } from '../../geometry/period.js';
import { compoundCRS, selectAxes } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { FormulaCoverage } from '../continuous/function-coverage.js';
import type { AbstractCoverage } from '../core/abstract-coverage.js';
import { applyRule, recordsOrOutside } from '../values/records.js';
import { requireCoverage } from '../values/require-coverage.js';

/**
 * A coverage with time, evaluated at a place and a `Date`.
 *
 * @example
 * ```ts
 * import { CoverageStack, functionCoverage, SpatioTemporalCoverage } from 'geocoverage';
 *
 * const envelope = { lower: [0, 0], upper: [5, 5] };
 * const stack = new CoverageStack([
 *   { z: new Date('2020-01-01'), coverage: functionCoverage(() => 10, { envelope }) },
 *   { z: new Date('2020-01-03'), coverage: functionCoverage(() => 20, { envelope }) },
 * ]);
 * console.log(new SpatioTemporalCoverage(stack).evaluate([1, 1], new Date('2020-01-02'))); // → [ { value: 15 } ]
 * ```
 */
export class SpatioTemporalCoverage {
  /** The coverage that it shows. */
  readonly source: Coverage;
  /** The bounds in space. */
  readonly envelope: Envelope;
  /** The bounds in time. */
  readonly period: Period;
  readonly #timeAxis: number;

  /**
   * @param source - A coverage with a time axis in milliseconds, such as a stack of dates, or a discrete one whose
   * objects have periods.
   * @throws `TypeError` if the coverage has no time.
   */
  constructor(source: Coverage | DiscreteCoverage) {
    const crs = parseCRS(requireCoverage(source).crs);
    const { lower, upper } = source.envelope;
    const axis = crs.axes.findIndex(({ direction, unit }) => direction === 'future' && unit === 'millisecond');
    const period =
      axis >= 0
        ? { begin: new Date(lower[axis]), end: new Date(upper[axis]) }
        : 'locate' in source && source.domainExtents.find((extent) => extent.period)?.period;
    if (!period)
      throw new TypeError('The coverage has no time: it needs a time axis in milliseconds, or objects with periods.');
    const spatial = [...crs.axes.keys()].filter((i) => i !== axis);
    const parts = crs.components?.filter(({ kind }) => kind !== 'temporal');
    this.envelope = freezeEnvelope(
      { lower: spatial.map((i) => lower[i]), upper: spatial.map((i) => upper[i]) },
      parts && parts.length > 1 ? compoundCRS(parts) : selectAxes(crs, spatial),
    );
    this.source = source;
    this.period = period;
    this.#timeAxis = axis;
  }

  /**
   * The records at a place and a time.
   *
   * @throws `PointOutsideCoverageError` outside the envelope or the period.
   */
  evaluate(position: Position, date: Date, fields?: readonly string[]): readonly AttributeRecord[] {
    return this.at(date).evaluate(position, fields);
  }

  /**
   * The coverage in space alone, as it is at one time. It evaluates and renders; for pairs, `select` from the source.
   *
   * @throws `PointOutsideCoverageError` outside the period, and `RangeError` for an invalid date.
   */
  at(date: Date): AbstractCoverage {
    requirePeriod({ begin: date, end: date });
    const {
      source,
      period: { begin, end },
    } = this;
    if (date < begin || date > end)
      throw new PointOutsideCoverageError(
        `${date.toISOString()} is outside the coverage, which lasts from ${begin.toISOString()} to ${end.toISOString()}.`,
      );
    const current = ({ geometry: { temporalElements = [] } }: GeometryValuePair) =>
      temporalElements.length === 0 || temporalElements.some((span) => span.begin <= date && date <= span.end);
    return new FormulaCoverage(
      this.envelope,
      source.rangeType,
      { sources: [source], commonPointRule: source.commonPointRule },
      (coordinates) => {
        if (this.#timeAxis >= 0)
          return recordsOrOutside(source, coordinates.toSpliced(this.#timeAxis, 0, date.getTime())) ?? [];
        return applyRule(
          ((source as DiscreteCoverage).locate?.(coordinates) ?? []).filter(current).map(({ value }) => value),
          source.commonPointRule,
          source.rangeType,
        );
      },
    );
  }
}
