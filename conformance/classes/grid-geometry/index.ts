import { geometryRefusals } from './bad-input.js';
import { geometryPartRequirements } from './parts.js';
import { transformRequirements } from './transforms.js';

export const gridGeometryRequirements = [...transformRequirements, ...geometryPartRequirements, ...geometryRefusals];
