import type { SeriesStep } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { type CubeFlags, isCube } from '../shell/inputs.js';

/** The rows that one position or zone gets. */
export interface Steps {
  /** Where each lies on every axis that is not horizontal. A GeoTIFF has one, which lies on none. */
  readonly at: readonly (SeriesStep['at'] | undefined)[];
  /** The axes that a table shows: those left free, and those that a flag names. */
  readonly columns: readonly string[];
}

export function stepsOf(source: GridSource, { at = [], index = [] }: CubeFlags): Steps {
  if (!isCube(source)) return { at: [undefined], columns: [] };
  const named = Object.keys(source.at).filter((name) => [...at, ...index].some(([axis]) => axis === name));
  return {
    at: source.stepCoordinates().map((free) => ({ ...free, ...source.at })),
    columns: [...source.further.map(({ name }) => name), ...named],
  };
}
