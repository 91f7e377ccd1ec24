import type {
  Coverage,
  DiscreteSurfaceCoverage,
  GridCoverage,
  GridPoint,
  Surface,
  TinCoverage,
  ValueTriangle,
} from './index.js';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Item<T> = T extends Iterable<infer I> ? I : never;

export const narrowed: [
  Same<Item<ReturnType<NonNullable<TinCoverage['locate']>>>, ValueTriangle>,
  Same<Item<GridCoverage['domainElements']>, GridPoint>,
  Same<Item<Item<ReturnType<DiscreteSurfaceCoverage['list']>>['geometry']['spatialElements']>, Surface>,
  TinCoverage | GridCoverage extends Coverage ? true : false,
] = [true, true, true, true];
