/** A collection that may be as large as the data. It makes its items on demand and can be iterated again. */
export interface SizedIterable<T> extends Iterable<T> {
  /** How many items an iteration gives. */
  readonly size: number;
}
