/** A span of time, both ends included. An instant begins and ends together. */
export interface Period {
  /** The first instant. */
  readonly begin: Date;
  /** The last instant. */
  readonly end: Date;
}
