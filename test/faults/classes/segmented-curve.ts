import { distanceBetween } from '../../../conformance/model/grid.js';
import { edgesOf } from '../../../conformance/model/plane.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { evaluating, misreading, numbersIn, orElse, patch, patching } from '../patch.js';

const { fault, convention } = faultsOf('segmented-curve');
const CURVES = 'createSegmentedCurveCoverage';

const withSegments = (change) =>
  misreading(CURVES, ({ curves }) => ({
    curves: curves.map((curve) => ({ ...curve, segments: change(curve.segments, curve) })),
  }));
const evaluatingAs = (changes) =>
  evaluating(CURVES, (position, _, description) =>
    numbersIn(referenceFactory[CURVES]({ ...description, ...changes(description) }), position),
  );
const onCurve = (changes) =>
  patching(CURVES, (coverage) => ({
    curve: (...args) => patch(coverage.curve(...args), changes(coverage.curve(...args))),
  }));

export const segmentedCurveFaults = [
  fault(
    'controls are taken for evenly spaced',
    'linear',
    withSegments((segments) =>
      segments.map((controls) =>
        controls.map(({ value }, i) => ({
          value,
          parameter:
            controls[0].parameter + ((controls.at(-1).parameter - controls[0].parameter) * i) / (controls.length - 1),
        })),
      ),
    ),
  ),
  fault(
    'only the ends of a segment are used',
    'piecewise',
    misreading(CURVES, ({ curves, interpolation = 'linear' }) => ({
      curves: curves.map((curve) => ({
        ...curve,
        segments: curve.segments.map((controls) =>
          interpolation === 'linear' ? [controls[0], controls.at(-1)] : controls,
        ),
      })),
    })),
  ),
  fault(
    'distance along a curve is measured along the axes',
    'slanted',
    withSegments((segments, { geometry }) => {
      const legs = edgesOf(geometry.coordinates);
      const ratio =
        legs.reduce((sum, [a, b]) => sum + distanceBetween(a, b), 0) /
        legs.reduce((sum, [a, b]) => sum + Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]), 0);
      return segments.map((controls) =>
        controls.map((control) => ({ ...control, parameter: control.parameter * ratio })),
      );
    }),
  ),
  fault(
    'a gap between segments is bridged',
    'gap',
    withSegments((segments) =>
      segments.map((controls, i) =>
        segments[i + 1]?.[0].parameter > controls.at(-1).parameter ? [...controls, segments[i + 1][0]] : controls,
      ),
    ),
  ),
  fault(
    'only the first curve is evaluated',
    'piecewise',
    evaluatingAs(({ curves }) => ({ curves: curves.slice(0, 1) })),
  ),
  fault(
    'every degree is linear',
    'quadratic cubic',
    evaluatingAs(() => ({ interpolation: 'linear' })),
  ),
  fault(
    'cubic is quadratic',
    'cubic',
    evaluatingAs(({ interpolation }) => ({ interpolation: interpolation === 'cubic' ? 'quadratic' : interpolation })),
  ),
  fault(
    '"start" and "end" are swapped',
    'joint',
    evaluatingAs(({ commonPointRule: rule }) => ({ commonPointRule: { start: 'end', end: 'start' }[rule] ?? rule })),
  ),
  fault(
    '"low" and "high" are the average',
    'joint',
    evaluatingAs(({ commonPointRule: rule }) => ({
      commonPointRule: ['low', 'high'].includes(rule) ? 'average' : rule,
    })),
  ),
  fault(
    'where curves cross, the first gives the value',
    'crossing',
    evaluating(CURVES, (position, coverage) =>
      coverage.locate(position).length > 1
        ? [coverage.locate(position)[0].interpolate(position).z]
        : numbersIn(coverage, position),
    ),
  ),
  fault(
    'a position off the curves is moved onto them',
    'off-curves',
    evaluating(CURVES, (position, coverage) =>
      coverage.locate(position).length > 0 ? numbersIn(coverage, position) : [coverage.find(position)[0].value.z],
    ),
  ),
  fault(
    'curve ignores its tolerance',
    'curve',
    patching(CURVES, (coverage) => ({ curve: (position) => coverage.curve(position, 1e9) })),
  ),
  fault(
    'curve gives the first one within the tolerance',
    'curve',
    patching(CURVES, (coverage, description) => ({
      curve: (...args) =>
        orElse(() =>
          referenceFactory[CURVES]({ ...description, curves: description.curves.slice(0, 1) }).curve(...args),
        ) ?? coverage.curve(...args),
    })),
  ),
  fault(
    'segment gives one at a joint',
    'segment',
    onCurve((own) => ({ segment: (...args) => own.segment(...args).slice(0, 1) })),
  ),
  fault(
    'segment ignores its tolerance',
    'segment',
    onCurve((own) => ({ segment: (position) => own.segment(position, 1e9) })),
  ),
  fault(
    'evaluateInverse finds control values alone',
    'evaluate-inverse',
    patching(CURVES, (coverage) => ({
      evaluateInverse: ({ z }) =>
        [...coverage.list()].filter(({ value }) => value.z === z).map(({ geometry }) => geometry),
    })),
  ),
  fault(
    '"all" averages',
    'joint-all',
    misreading(
      'createSegmentedCurveCoverage',
      ({ commonPointRule }) => commonPointRule === 'all' && { commonPointRule: 'average' },
    ),
  ),
  convention(
    'a missing control counts as zero',
    'missing-controls',
    misreading('createSegmentedCurveCoverage', ({ curves }) => ({
      curves: curves.map((curve) => ({
        ...curve,
        segments: curve.segments.map((controls) =>
          controls.map((control) => ({
            ...control,
            value: Object.fromEntries(Object.entries(control.value).map(([name, value]) => [name, value ?? 0])),
          })),
        ),
      })),
    })),
  ),
];
