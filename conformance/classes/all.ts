import { withLaws } from '../laws/index.js';
import type { Requirement, RequirementInfo } from '../runner/requirement.js';
import { cfRequirements } from './cf/index.js';
import { continuousRequirements } from './continuous/index.js';
import { coverageRequirements } from './coverage/index.js';
import { cubeRequirements } from './cube.js';
import { dataBlockRequirements } from './data-block/index.js';
import { discreteRequirements } from './discrete/index.js';
import { discreteGridPointRequirements } from './discrete-grid-point.js';
import { geotiffRequirements } from './geotiff.js';
import { gridEvaluateRequirements } from './grid-evaluate/index.js';
import { gridGeometryRequirements } from './grid-geometry/index.js';
import { hexagonalRequirements } from './hexagonal.js';
import { imageRequirements } from './image.js';
import { overviewRequirements } from './overview.js';
import { pixelIteratorRequirements } from './pixel-iterator/index.js';
import { processingRequirements } from './processing/index.js';
import { quadrilateralGridRequirements } from './quadrilateral-grid.js';
import { sampleDimensionRequirements } from './sample-dimension.js';
import { segmentedCurveRequirements } from './segmented-curve.js';
import { sequenceRuleRequirements } from './sequence-rule.js';
import { serviceRequirements } from './service/index.js';
import { stackRequirements } from './stack.js';
import { thiessenRequirements } from './thiessen.js';
import { tinRequirements } from './tin.js';

/** Every requirement, class by class. */
export const ALL_REQUIREMENTS: readonly Requirement[] = withLaws([
  ...coverageRequirements,
  ...gridGeometryRequirements,
  ...gridEvaluateRequirements,
  ...sampleDimensionRequirements,
  ...dataBlockRequirements,
  ...overviewRequirements,
  ...imageRequirements,
  ...pixelIteratorRequirements,
  ...discreteRequirements,
  ...discreteGridPointRequirements,
  ...sequenceRuleRequirements,
  ...continuousRequirements,
  ...quadrilateralGridRequirements,
  ...tinRequirements,
  ...thiessenRequirements,
  ...hexagonalRequirements,
  ...segmentedCurveRequirements,
  ...stackRequirements,
  ...geotiffRequirements,
  ...processingRequirements,
  ...cubeRequirements,
  ...cfRequirements,
  ...serviceRequirements,
]);

export function infoOf({ id, class: name, level, statement, covers, edition }: RequirementInfo): RequirementInfo {
  return { id, class: name, level, statement, covers, ...(edition && { edition }) };
}

/** What every requirement asks. */
export const REQUIREMENTS: readonly RequirementInfo[] = ALL_REQUIREMENTS.map(infoOf);
