import type { Replacement } from '../surface.js';

/**
 * The lines of this release's surface/ that have given way to a compatible wider one: with a further optional parameter,
 * say, or a longer union or list. A line keeps its name. An entry serves every file of surface/ that has the line.
 */
export const REPLACED_LINES: readonly Replacement[] = [];
