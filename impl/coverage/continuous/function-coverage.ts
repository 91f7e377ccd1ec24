import {
  type AttributeRecord,
  CannotEvaluateError,
  type DomainObject,
  type Envelope,
  type EnvelopeLike,
  type Field,
  type GeometryValuePair,
  type RecordType,
  type SizedIterable,
} from '../../../api/index.js';
import { readEnvelope } from '../../geometry/envelope.js';
import { filtered, indexed, listed } from '../../grid/collection.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { AbstractCoverage, type CoverageOptions } from '../core/abstract-coverage.js';
import { COVERAGE_OPTIONS } from '../values/options.js';
import { makeRecord, requireFields } from '../values/records.js';
import { invertSurface } from './contour-tracer.js';

/** Options of {@link functionCoverage}. */
export interface FunctionCoverageOptions extends CoverageOptions {
  /** Where the formula holds. Its bounds may be infinite. It is in WGS 84, longitude first, unless it names a system. */
  readonly envelope: EnvelopeLike;
  /** The fields of its records. One number called `value` when absent. */
  readonly fields?: readonly Field[];
}

/** What a formula gives: a number for the only field, a record, or `null` where it has no value. */
export type Formula = (coordinates: number[]) => number | AttributeRecord | null;

/** A coverage with no pairs, only a rule for its records. */
export class FormulaCoverage extends AbstractCoverage {
  constructor(
    envelope: Envelope,
    type: RecordType,
    options: CoverageOptions,
    private readonly records: (coordinates: number[]) => readonly AttributeRecord[],
  ) {
    super(envelope, type, options);
  }

  list(): SizedIterable<GeometryValuePair> {
    return listed([]);
  }

  protected pairsWithin(): SizedIterable<GeometryValuePair> {
    return this.list();
  }

  protected nearestPairs(): never[] {
    return [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const coordinates = this.inEnvelope(given);
    return coordinates && this.records([...coordinates]);
  }

  /** Contours, found on a lattice of 256 by 256 cells and then refined. Finer detail is missed. */
  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    const { lower, upper } = this.envelope;
    if (this.dimension !== 2 || ![...lower, ...upper].every(Number.isFinite))
      throw new CannotEvaluateError('A formula can be inverted only over a finite envelope of two dimensions.');
    const side = 257;
    const positionAt = (node: number) =>
      [node % side, Math.floor(node / side)].map((step, i) => lower[i] + ((upper[i] - lower[i]) * step) / (side - 1));
    return invertSurface(this, value, (field) => {
      const evaluate = (position: readonly number[]) => Number(this.records([...position])[0]?.[field] ?? Number.NaN);
      const values = Float64Array.from({ length: side * side }, (_, node) => evaluate(positionAt(node)));
      const corners = indexed(side * (side - 1), (node) => [node, node + 1, node + side + 1, node + side]);
      return {
        evaluate,
        positionAt,
        valueAt: (node) => values[node],
        faces: () => filtered(corners, ([node]) => node % side < side - 1),
      };
    });
  }
}

/**
 * A coverage whose values a formula gives. It is called with coordinates in the envelope's own axis order.
 *
 * @throws `CannotEvaluateError` on evaluation, if the formula gives neither a record nor a number for the only field.
 * @example
 * ```ts
 * import { functionCoverage } from 'geocoverage';
 *
 * const slope = functionCoverage(([x, y]) => x + 10 * y, { envelope: { lower: [0, 0], upper: [5, 5] } });
 * console.log(slope.evaluate([1, 2])); // → [ { value: 21 } ]
 * ```
 */
export function functionCoverage(formula: Formula, options: FunctionCoverageOptions): AbstractCoverage {
  warnOfOptions('functionCoverage', options, ['envelope', 'fields', ...COVERAGE_OPTIONS]);
  const type = { fields: options.fields ?? [{ name: 'value', type: 'number' as const }] };
  const envelope = readEnvelope(options.envelope, options.envelope?.lower?.length === 3 ? 'OGC:CRS84h' : 'OGC:CRS84');
  return new FormulaCoverage(envelope, type, options, (coordinates) => {
    const result = formula(coordinates);
    if (typeof result === 'object' && result !== null) requireFields(Object.keys(result), type);
    else if (result !== null && (typeof result !== 'number' || type.fields.length !== 1)) {
      throw new CannotEvaluateError(
        `At (${coordinates.join(', ')}) the formula gave ${result}. It must give a record of ${type.fields.map(({ name }) => name).join(', ')}, or null.`,
      );
    }
    return [
      makeRecord(type, ({ name }) => {
        const value = typeof result === 'number' ? result : result?.[name];
        return value === undefined || Number.isNaN(value) ? null : value;
      }),
    ];
  });
}
