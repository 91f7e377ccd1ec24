import { bandRequirements } from './bands.js';
import { descriptionRequirements } from './descriptions.js';
import { refusalRequirements } from './refusals.js';
import { replyRequirements } from './replies.js';
import { scalingRequirements } from './scaling.js';
import { subsetRequirements } from './subsets.js';
import { systemRequirements } from './systems.js';

export const serviceRequirements = [
  ...descriptionRequirements,
  ...replyRequirements,
  ...subsetRequirements,
  ...bandRequirements,
  ...scalingRequirements,
  ...systemRequirements,
  ...refusalRequirements,
];
