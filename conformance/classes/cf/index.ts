import { since } from '../../runner/requirement.js';
import { axisRequirements } from './axes.js';
import { timeRequirements } from './times.js';
import { valueRequirements } from './values.js';

export const cfRequirements = [...valueRequirements, ...axisRequirements, ...timeRequirements].map((requirement) =>
  since(2, requirement),
);
