/** Every {@link InterpolationMethod}. */
export const INTERPOLATION_METHODS = [
  /**
   * The nearest control value.
   *
   * @uml Nearest neighbour ISO 19123
   */
  'nearest-neighbour',
  /**
   * First degree, along a curve.
   *
   * @uml Linear interpolation ISO 19123
   */
  'linear',
  /**
   * Second degree, along a curve.
   *
   * @uml Quadratic interpolation ISO 19123
   */
  'quadratic',
  /**
   * Third degree, along a curve.
   *
   * @uml Cubic interpolation ISO 19123
   */
  'cubic',
  /**
   * From 2×2 grid points.
   *
   * @uml Bilinear interpolation ISO 19123
   */
  'bilinear',
  /**
   * From 3×3 grid points.
   *
   * @uml Biquadratic interpolation ISO 19123
   */
  'biquadratic',
  /**
   * From 4×4 grid points.
   *
   * @uml Bicubic interpolation ISO 19123
   */
  'bicubic',
  /**
   * Natural neighbour: by the area that each polygon would lose to the position.
   *
   * @uml Lost area interpolation ISO 19123
   */
  'lost-area',
  /**
   * The plane through a triangle's corners.
   *
   * @uml Barycentric interpolation ISO 19123
   */
  'barycentric',
] as const;

/**
 * How values between control points are derived.
 *
 * @uml CV_InterpolationMethod ISO 19123
 */
export type InterpolationMethod = (typeof INTERPOLATION_METHODS)[number];
