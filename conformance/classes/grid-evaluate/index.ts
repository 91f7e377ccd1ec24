import { evaluationRefusals } from './bad-input.js';
import { gridCallRequirements } from './calls.js';
import { cellRequirements } from './cells.js';
import { gridInterpolationRequirements } from './interpolation.js';
import { unusualValueRequirements } from './unusual-values.js';
import { gridValueRequirements } from './values.js';

export const gridEvaluateRequirements = [
  ...cellRequirements,
  ...gridValueRequirements,
  ...gridInterpolationRequirements,
  ...gridCallRequirements,
  ...unusualValueRequirements,
  ...evaluationRefusals,
];
