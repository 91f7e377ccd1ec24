/** A place on an axis: a number, a label, or a time as text in the axis's own calendar, such as `2007-02-30T12:00:00`. */
export type AxisCoordinate = number | string;

/** What every axis of a cube has. */
export interface CubeAxisBase {
  /** Its name in the file. */
  readonly name: string;
  /** What it measures. `x` and `y` are the horizontal axes, in the units of the cube's system. */
  readonly role: 'x' | 'y' | 'vertical' | 'time' | 'other';
  /** How many steps it has. */
  readonly size: number;
  /** The coordinate of each step, in the file's order. A time is text in UTC. */
  readonly coordinates: readonly AxisCoordinate[];
  /** The coordinates as a position holds them. A time is milliseconds since 1970 in its calendar, and a label its index. */
  readonly values: ArrayLike<number>;
  /** The two ends of each cell, least first, where the file gives them. Other cells reach half-way to their neighbours. */
  readonly bounds?: readonly (readonly [AxisCoordinate, AxisCoordinate])[];
  /** The unit of its coordinates, unless they are dates. */
  readonly unit?: string;
  /** The calendar of its dates, by its name in the CF conventions, such as `standard` or `360_day`. */
  readonly calendar?: string;
  /** Where the coordinates of a vertical axis increase. */
  readonly positive?: 'up' | 'down';
}

/** An axis without coordinates, whose steps are numbered from 0. */
export interface IndexAxis extends CubeAxisBase {
  /** Which kind of axis it is. */
  readonly kind: 'index';
}

/** An axis with equal steps. */
export interface RegularAxis extends CubeAxisBase {
  /** Which kind of axis it is. */
  readonly kind: 'regular';
  /** From one of its `values` to the next. It is negative on a descending axis. */
  readonly step: number;
}

/** An axis with unequal steps, or with labels. */
export interface IrregularAxis extends CubeAxisBase {
  /** Which kind of axis it is. */
  readonly kind: 'irregular';
}

/** One of two horizontal axes that an array of coordinates places point by point. Its own steps are numbered from 0. */
export interface CurvilinearAxis extends CubeAxisBase {
  /** Which kind of axis it is. */
  readonly kind: 'curvilinear';
  /** For `x` the longitude or easting of every point, and for `y` the latitude or northing; `x` runs fastest. */
  readonly positions: ArrayLike<number>;
}

/** An axis of a cube, of one of the kinds in ISO 19123-1:2023 and OGC CIS 1.1. */
export type CubeAxis = IndexAxis | RegularAxis | IrregularAxis | CurvilinearAxis;
