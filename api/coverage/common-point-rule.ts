/** Every {@link CommonPointRule}. */
export const COMMON_POINT_RULES = [
  /**
   * The mean of the values.
   *
   * @uml average ISO 19123
   */
  'average',
  /**
   * The least value.
   *
   * @uml low ISO 19123
   */
  'low',
  /**
   * The greatest value.
   *
   * @uml high ISO 19123
   */
  'high',
  /**
   * One record for each object.
   *
   * @uml all ISO 19123
   */
  'all',
  /**
   * On a segmented curve, the value of the segment that starts there.
   *
   * @uml start ISO 19123
   */
  'start',
  /**
   * On a segmented curve, the value of the segment that ends there.
   *
   * @uml end ISO 19123
   */
  'end',
] as const;

/**
 * What `evaluate` gives at a position that lies on several objects.
 *
 * @uml CV_CommonPointRule ISO 19123
 */
export type CommonPointRule = (typeof COMMON_POINT_RULES)[number];
