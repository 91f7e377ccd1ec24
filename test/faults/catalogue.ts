import { blockFaults } from './blocks.js';
import { cellFaults } from './cells.js';
import { curveFaults } from './curves.js';
import { fileFaults } from './files.js';
import { geometryFaults } from './geometries.js';
import { imageFaults } from './images.js';
import { oversightFaults } from './oversights.js';
import { processingFaults } from './processing.js';
import { queryFaults } from './queries.js';
import { sequenceFaults } from './sequences.js';
import { shapeFaults } from './shapes.js';
import { stackFaults } from './stacks.js';
import { surfaceFaults } from './surfaces.js';
import { valueFaults } from './values.js';

/** Every faulty implementation. */
export const FAULTS = [
  ...cellFaults,
  ...geometryFaults,
  ...oversightFaults,
  ...valueFaults,
  ...queryFaults,
  ...blockFaults,
  ...imageFaults,
  ...shapeFaults,
  ...surfaceFaults,
  ...curveFaults,
  ...stackFaults,
  ...sequenceFaults,
  ...fileFaults,
  ...processingFaults,
];
