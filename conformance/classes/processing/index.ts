import { inputRequirements } from './inputs.js';
import { operationRequirements } from './operations.js';
import { optionRequirements } from './options.js';
import { resamplingRequirements } from './resampling.js';
import { statisticsRequirements } from './statistics.js';
import { worldRequirements } from './world.js';

export const processingRequirements = [
  ...resamplingRequirements,
  ...operationRequirements,
  ...statisticsRequirements,
  ...worldRequirements,
  ...optionRequirements,
  ...inputRequirements,
];
