import { coverageRefusals } from './bad-input.js';
import { largeGridRequirements } from './large-grids.js';
import { memberRequirements } from './members.js';
import { gridAreaRequirements } from './places.js';
import { gridQueryRequirements } from './queries.js';

export const coverageRequirements = [
  ...memberRequirements,
  ...gridQueryRequirements,
  ...gridAreaRequirements,
  ...largeGridRequirements,
  ...coverageRefusals,
];
