/** Every {@link DataType}. */
export const DATA_TYPES = ['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32', 'float64'] as const;

/** How samples are stored. */
export type DataType = (typeof DATA_TYPES)[number];

/** The typed array of any {@link DataType}. */
export type SampleArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** A rectangle of pixels. */
export interface Rectangle {
  /** Its first column. */
  readonly x: number;
  /** Its first row. */
  readonly y: number;
  /** How many columns it has. */
  readonly width: number;
  /** How many rows it has. */
  readonly height: number;
}

/** Stored samples for a rectangle of pixels. It is plain data, so it can be sent to a worker. */
export interface Raster extends Rectangle {
  /** The type of every band. */
  readonly dataType: DataType;
  /** One array per band, row after row. */
  readonly bands: readonly SampleArray[];
  /** One array per band, 0 where the sample is missing. Bands may share one. Masks overrule no-data values. */
  readonly masks?: readonly Uint8Array[];
}
