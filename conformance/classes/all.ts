import type { Requirement, RequirementInfo } from '../runner/requirement.js';
import { continuousRequirements } from './continuous.js';
import { coverageRequirements } from './coverage.js';
import { dataBlockRequirements } from './data-block.js';
import { discreteRequirements } from './discrete.js';
import { discreteGridPointRequirements } from './discrete-grid-point.js';
import { geometryPartRequirements } from './geometry-parts.js';
import { geotiffRequirements } from './geotiff.js';
import { gridAreaRequirements } from './grid-areas.js';
import { gridCallRequirements } from './grid-calls.js';
import { gridEvaluateRequirements } from './grid-evaluate.js';
import { gridGeometryRequirements } from './grid-geometry.js';
import { gridInterpolationRequirements } from './grid-interpolation.js';
import { gridQueryRequirements } from './grid-queries.js';
import { gridValueRequirements } from './grid-values.js';
import { hexagonalRequirements } from './hexagonal.js';
import { imageRequirements } from './image.js';
import { overviewRequirements } from './overview.js';
import { pixelIteratorRequirements } from './pixel-iterator.js';
import { processingRequirements } from './processing.js';
import { quadrilateralGridRequirements } from './quadrilateral-grid.js';
import { coverageRefusals, evaluationRefusals, geometryRefusals } from './refusals.js';
import { resamplingRequirements } from './resampling.js';
import { sampleDimensionRequirements } from './sample-dimension.js';
import { clipAreaRequirements, scatteredRequirements } from './scattered.js';
import { segmentedCurveRequirements } from './segmented-curve.js';
import { sequenceRuleRequirements } from './sequence-rule.js';
import { stackRequirements } from './stack.js';
import { statisticsRequirements } from './statistics.js';
import { thiessenRequirements } from './thiessen.js';
import { tinRequirements } from './tin.js';
import { typedBlockRequirements } from './typed-blocks.js';
import { largeGridRequirements, unusualValueRequirements } from './unusual-grids.js';

/** Every requirement, class by class. */
export const ALL_REQUIREMENTS: readonly Requirement[] = [
  ...coverageRequirements,
  ...gridQueryRequirements,
  ...gridAreaRequirements,
  ...largeGridRequirements,
  ...coverageRefusals,
  ...gridGeometryRequirements,
  ...geometryPartRequirements,
  ...geometryRefusals,
  ...gridEvaluateRequirements,
  ...gridValueRequirements,
  ...gridInterpolationRequirements,
  ...gridCallRequirements,
  ...unusualValueRequirements,
  ...evaluationRefusals,
  ...sampleDimensionRequirements,
  ...dataBlockRequirements,
  ...typedBlockRequirements,
  ...overviewRequirements,
  ...imageRequirements,
  ...pixelIteratorRequirements,
  ...discreteRequirements,
  ...scatteredRequirements('discrete'),
  ...discreteGridPointRequirements,
  ...sequenceRuleRequirements,
  ...continuousRequirements,
  ...scatteredRequirements('continuous'),
  ...quadrilateralGridRequirements,
  ...tinRequirements,
  ...thiessenRequirements,
  ...clipAreaRequirements,
  ...hexagonalRequirements,
  ...segmentedCurveRequirements,
  ...stackRequirements,
  ...geotiffRequirements,
  ...resamplingRequirements,
  ...processingRequirements,
  ...statisticsRequirements,
];

export function infoOf({ id, class: name, level, statement, covers }: RequirementInfo): RequirementInfo {
  return { id, class: name, level, statement, covers };
}

/** What every requirement asks. */
export const REQUIREMENTS: readonly RequirementInfo[] = ALL_REQUIREMENTS.map(infoOf);
