import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { DiscreteCoverage } from './discrete-coverage.js';
import type { Nearness, SurfaceValuePair } from './geometry-value-pair.js';
import type { ThiessenPolygonCoverage } from './thiessen-polygon-coverage.js';
import type { TinCoverage } from './tin-coverage.js';

/**
 * Values on surfaces, such as soil polygons.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const soils = referenceFactory.createDiscreteSurfaceCoverage({
 *   crs: 'EPSG:32633',
 *   elements: [
 *     { geometry: 'POLYGON ((0 0, 50 0, 50 50, 0 50, 0 0))', value: { soil: 'clay' } },
 *     { geometry: 'POLYGON ((50 0, 90 0, 90 50, 50 50, 50 0))', value: { soil: 'sand' } },
 *   ],
 * });
 * console.log(soils.evaluate([70, 20])); // → [ { soil: 'sand' } ]
 * console.log(soils.locate([50, 20]).length, 'on the border'); // → 2 on the border
 * ```
 * @uml CV_DiscreteSurfaceCoverage ISO 19123
 */
export interface DiscreteSurfaceCoverage extends DiscreteCoverage<SurfaceValuePair> {
  /**
   * The TIN whose triangles these surfaces are.
   *
   * @uml triangleSource optional ISO 19123
   */
  readonly triangleSource?: TinCoverage;
  /**
   * The Thiessen coverage whose polygons these surfaces are.
   *
   * @uml polygonSource optional ISO 19123
   */
  readonly polygonSource?: ThiessenPolygonCoverage;
  /**
   * Its surfaces and their records.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<SurfaceValuePair>;
  /**
   * The surfaces that hold the position, boundary included.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly SurfaceValuePair[];
  /**
   * Every surface and its record.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<SurfaceValuePair>;
  /**
   * The nearest surfaces. One that holds the position is at distance 0.
   *
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (SurfaceValuePair & Nearness)[];
}
