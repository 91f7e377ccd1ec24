import type { FactoryMethod } from './implementation.js';
import { isNorthFirst } from './model/systems.js';
import type { Server } from './service/server.js';
import type { Limits } from './supports.js';

/** What generators go by. */
export interface Abilities extends Limits {
  readonly edition: number;
  readonly methods: readonly FactoryMethod[];
  /** Whether grids reach it as GeoTIFF files. */
  readonly viaFiles: boolean;
  /** Whether it is in another process, and so can touch none of our arrays. */
  readonly remote?: boolean;
  /** Whether to generate sizes past a byte, a tile or sixteen bits. */
  readonly large?: boolean;
  /** Whether to generate magnitudes at which a method that is legal, but numerically naive, goes wrong. */
  readonly extreme?: boolean;
  /** Whether to generate what only our rulings give one answer to, such as distances in degrees. */
  readonly byRulings?: boolean;
  /** The server, if that is what is checked. */
  readonly server?: Server;
}

/** What is left of these abilities when a grid has to fit in a GeoTIFF file. */
export function forFiles(abilities: Abilities): Abilities {
  const { crs, dimensions, features } = abilities;
  return {
    ...abilities,
    viaFiles: true,
    origins: false,
    crs: crs.filter((code) => !isNorthFirst(code)),
    dimensions: dimensions.filter((n) => n === 2),
    features: features.filter((feature) => !['categories', 'editable'].includes(feature)),
  };
}
