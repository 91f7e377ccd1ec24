import { contourRequirements } from './contours.js';
import { scatteredSurfaceRequirements } from './scattered.js';
import { sheetRequirements } from './sheets.js';

export const continuousRequirements = [...sheetRequirements, ...contourRequirements, ...scatteredSurfaceRequirements];
