import { operationRequirements } from './operations.js';
import { resamplingRequirements } from './resampling.js';
import { statisticsRequirements } from './statistics.js';

export const processingRequirements = [...resamplingRequirements, ...operationRequirements, ...statisticsRequirements];
