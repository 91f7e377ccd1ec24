import type { ConformanceClass } from '../implementation.js';
import type { Requirement } from '../runner/requirement.js';
import { agreement } from './agreement.js';
import { anySequence } from './any-sequence.js';
import { argumentForms } from './argument-forms.js';
import { axisOrder } from './axis-order.js';
import { edgeArguments } from './edge-arguments.js';
import { extremeMagnitudes } from './extreme-magnitudes.js';
import { impossibleDescriptions } from './impossible-descriptions.js';
import { type Law, lawOver } from './law.js';
import { noSideEffects } from './no-side-effects.js';
import { storedForm } from './stored-form.js';

const OF_OBJECTS = [noSideEffects, anySequence];
const OF_COVERAGES = [...OF_OBJECTS, argumentForms, extremeMagnitudes, agreement, edgeArguments];
const OF_KINDS = [...OF_COVERAGES, impossibleDescriptions];
/** Hexagons and distances along curves are tested in metres only. */
const OF_KINDS_IN_DEGREES = [...OF_KINDS, axisOrder];

/** The laws that bear on each class. */
const LAWS: Partial<Record<ConformanceClass, readonly Law[]>> = {
  coverage: [...OF_KINDS_IN_DEGREES, storedForm],
  'grid-geometry': [...OF_OBJECTS, argumentForms, extremeMagnitudes],
  'grid-evaluate': [...OF_OBJECTS, argumentForms, extremeMagnitudes],
  'data-block': OF_OBJECTS,
  overview: [anySequence, agreement],
  image: OF_OBJECTS,
  'pixel-iterator': [noSideEffects, argumentForms],
  discrete: OF_KINDS_IN_DEGREES,
  'discrete-grid-point': [...OF_KINDS_IN_DEGREES, storedForm],
  'sequence-rule': [...OF_OBJECTS, impossibleDescriptions],
  continuous: OF_COVERAGES,
  'quadrilateral-grid': [...OF_KINDS_IN_DEGREES, storedForm],
  tin: OF_KINDS_IN_DEGREES,
  thiessen: OF_KINDS_IN_DEGREES,
  hexagonal: OF_KINDS,
  'segmented-curve': OF_KINDS,
  stack: [...OF_KINDS_IN_DEGREES, storedForm],
  geotiff: [anySequence, argumentForms, agreement],
  processing: OF_COVERAGES,
};

/** The requirements of each class, followed by its laws. */
export function withLaws(requirements: readonly Requirement[]): Requirement[] {
  return [...new Set(requirements.map((requirement) => requirement.class))].flatMap((name) => {
    const own = requirements.filter((requirement) => requirement.class === name);
    return [...own, ...(LAWS[name] ?? []).map((law) => lawOver(own, law))];
  });
}
