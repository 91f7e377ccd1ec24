/**
 * The conformance suite. It needs no test framework, and knows nothing of the reference implementation.
 *
 * @module geocoverage/conformance
 */

export { REQUIREMENTS } from './classes/all.js';
export type { AdapterFunctions } from './functions/signatures.js';
export {
  type Adapter,
  type AdapterFactory,
  CONFORMANCE_CLASSES,
  type ConformanceClass,
  type Implementation,
} from './implementation.js';
export { formatHtml } from './report/html.js';
export { formatJson } from './report/json.js';
export { formatJUnit } from './report/junit.js';
export {
  type Cause,
  type Counterexample,
  failuresOf,
  type Report,
  type RequirementResult,
  type ShownCall,
  type Status,
} from './report/report.js';
export { formatText } from './report/text.js';
export type { RequirementInfo, RequirementLevel } from './runner/requirement.js';
export { type CheckOptions, check } from './runner/run.js';
export type { RunOptions } from './runner/run-requirement.js';
export { assertSampleValuesEqual } from './sample-values.js';
export { GRID_FEATURES, type GridFeature, type Supports } from './supports.js';
export { defineAdapter } from './typed-adapter.js';
export { validate } from './validation/validate.js';
