import { cfFaults } from './classes/cf.js';
import { continuousFaults } from './classes/continuous.js';
import { coverageFaults } from './classes/coverage.js';
import { cubeFaults } from './classes/cube.js';
import { dataBlockFaults } from './classes/data-block.js';
import { discreteFaults } from './classes/discrete.js';
import { discreteGridPointFaults } from './classes/discrete-grid-point.js';
import { geotiffFaults } from './classes/geotiff.js';
import { gridEvaluateCellFaults } from './classes/grid-evaluate/cells.js';
import { gridEvaluateValueFaults } from './classes/grid-evaluate/values.js';
import { gridGeometryFaults } from './classes/grid-geometry.js';
import { hexagonalFaults } from './classes/hexagonal.js';
import { imageFaults } from './classes/image.js';
import { overviewFaults } from './classes/overview.js';
import { pixelIteratorFaults } from './classes/pixel-iterator.js';
import { processingFaults } from './classes/processing.js';
import { quadrilateralGridFaults } from './classes/quadrilateral-grid.js';
import { sampleDimensionFaults } from './classes/sample-dimension.js';
import { segmentedCurveFaults } from './classes/segmented-curve.js';
import { sequenceRuleFaults } from './classes/sequence-rule.js';
import { stackFaults } from './classes/stack.js';
import { thiessenFaults } from './classes/thiessen.js';
import { tinFaults } from './classes/tin.js';
import { lawFaults } from './laws.js';
import { ordinaryFaults } from './ordinary.js';

/** Every faulty implementation. */
export const FAULTS = [
  ...cfFaults,
  ...continuousFaults,
  ...cubeFaults,
  ...coverageFaults,
  ...dataBlockFaults,
  ...discreteFaults,
  ...discreteGridPointFaults,
  ...geotiffFaults,
  ...gridEvaluateCellFaults,
  ...gridEvaluateValueFaults,
  ...gridGeometryFaults,
  ...hexagonalFaults,
  ...imageFaults,
  ...overviewFaults,
  ...pixelIteratorFaults,
  ...processingFaults,
  ...quadrilateralGridFaults,
  ...sampleDimensionFaults,
  ...segmentedCurveFaults,
  ...sequenceRuleFaults,
  ...stackFaults,
  ...thiessenFaults,
  ...tinFaults,
  ...lawFaults,
  ...ordinaryFaults,
];
