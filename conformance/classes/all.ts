import type { Requirement, RequirementInfo } from '../runner/requirement.js';
import { clipAreaRequirements, scatteredRequirements } from './continuous/scattered.js';
import { continuousRequirements } from './continuous/sheets.js';
import { coverageRequirements } from './coverage/members.js';
import { gridAreaRequirements } from './coverage/places.js';
import { gridQueryRequirements } from './coverage/queries.js';
import { dataBlockRequirements } from './data-block/blocks.js';
import { typedBlockRequirements } from './data-block/typed-blocks.js';
import { discreteRequirements } from './discrete.js';
import { discreteGridPointRequirements } from './discrete-grid-point.js';
import { geotiffRequirements } from './geotiff.js';
import { coverageRefusals, evaluationRefusals, geometryRefusals } from './grid-evaluate/bad-input.js';
import { gridCallRequirements } from './grid-evaluate/calls.js';
import { gridEvaluateRequirements } from './grid-evaluate/cells.js';
import { gridInterpolationRequirements } from './grid-evaluate/interpolation.js';
import { largeGridRequirements, unusualValueRequirements } from './grid-evaluate/unusual-values.js';
import { gridValueRequirements } from './grid-evaluate/values.js';
import { geometryPartRequirements } from './grid-geometry/parts.js';
import { gridGeometryRequirements } from './grid-geometry/transforms.js';
import { hexagonalRequirements } from './hexagonal.js';
import { imageRequirements } from './image.js';
import { overviewRequirements } from './overview.js';
import { pixelIteratorRequirements } from './pixel-iterator.js';
import { processingRequirements } from './processing/operations.js';
import { resamplingRequirements } from './processing/resampling.js';
import { statisticsRequirements } from './processing/statistics.js';
import { quadrilateralGridRequirements } from './quadrilateral-grid.js';
import { sampleDimensionRequirements } from './sample-dimension.js';
import { segmentedCurveRequirements } from './segmented-curve.js';
import { sequenceRuleRequirements } from './sequence-rule.js';
import { stackRequirements } from './stack.js';
import { thiessenRequirements } from './thiessen.js';
import { tinRequirements } from './tin.js';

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
