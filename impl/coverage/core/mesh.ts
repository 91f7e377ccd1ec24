/** A surface as values at nodes, joined into triangles or quadrilaterals. */
export interface Mesh {
  /** The nodes of each face, in order around it. It may leave out faces that `level` does not cross. */
  faces(level: number): Iterable<readonly number[]>;
  valueAt(node: number): number;
  positionAt(node: number): readonly number[];
  /** The value at a position, where the surface is not straight along edges. */
  readonly evaluate?: (position: readonly number[]) => number;
}
