import type {
  AttributeRecord,
  DomainObject,
  Extent,
  Geometry,
  GeometryLike,
  SizedIterable,
} from '../../../api/index.js';
import { indexed, mapped } from '../../grid/collection.js';
import { AbstractCoverage, type CoverageOptions } from './abstract-coverage.js';
import type { PairSet } from './pair-set.js';

/** A geometry and its record. */
export interface PairOf<G extends Geometry> {
  readonly geometry: DomainObject<G>;
  readonly value: AttributeRecord;
}

/** A coverage whose pairs are in a {@link PairSet}. */
export abstract class PairCoverage<G extends Geometry> extends AbstractCoverage<PairOf<G>> {
  constructor(
    protected readonly pairs: PairSet<G>,
    options: CoverageOptions,
    envelope = pairs.envelope,
  ) {
    super(envelope, pairs.table.type, options);
  }

  override get domainExtents(): readonly Extent[] {
    const { period } = this.pairs;
    return [{ envelope: this.envelope, ...(period && { period }) }];
  }

  list(): SizedIterable<PairOf<G>> {
    return indexed(this.pairs.size, (i) => this.pairs.pairAt(i));
  }

  protected pairsWithin(area: GeometryLike): SizedIterable<PairOf<G>> {
    return mapped(this.pairs.within(area), (i) => this.pairs.pairAt(i));
  }

  protected *nearestPairs(coordinates: number[], count: number): Iterable<PairOf<G> & { distance: number }> {
    for (const { index, distance } of this.pairs.nearest(coordinates, count))
      yield { ...this.pairs.pairAt(index), distance };
  }
}
