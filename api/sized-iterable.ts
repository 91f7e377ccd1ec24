/**
 * A collection that may be as large as the data. It makes its items on demand and can be iterated again.
 *
 * @example
 * ```ts
 * import { readGeoTiff } from 'geocoverage';
 *
 * const cells = (await readGeoTiff('dem.tif')).list();
 * console.log(cells.size); // → 90000
 * const [first] = cells; // makes only this one
 * console.log(first.geometry.gridCoordinates); // → [ 0, 0 ]
 * ```
 */
export interface SizedIterable<T> extends Iterable<T> {
  /** How many items an iteration gives. */
  readonly size: number;
}
