// A short run of Apache SIS, the implementation of GeoAPI that is not ours. The scoreboard has the whole run.
import { expect, it } from 'vitest';
import { findings } from '../../scoreboard/adapters/sis/findings.mjs';
import { confirm, explain } from '../../scoreboard/findings.mjs';
import { LIBRARIES } from '../../scoreboard/libraries.mjs';
import { hasJava, hasSis, run } from '../setting.js';

const PASSED = [
  'coverage/envelope',
  'grid-geometry/anchors',
  'grid-evaluate/flipped',
  'grid-evaluate/outside-error',
  'sample-dimension/units',
  'data-block/set-double',
  'image/tile',
  'pixel-iterator/rewind',
  'discrete-grid-point/rectified-grid',
  'geotiff/lzw',
  'processing/nearest',
  'cf/packing',
];

it.runIf(hasJava() && hasSis())(
  'passes Apache SIS in each class, and fails it for a bug that shows without the suite',
  async () => {
    const sis = await LIBRARIES.sis.install('sis');
    const choice = [...PASSED, 'grid-evaluate/many'].flatMap((id) => ['--requirement', id]);
    const flags = ['--seed', '1', '--runs', '10', '--timeout', '60000', '--format', 'json'];
    const report = JSON.parse(
      (await run(process.execPath, ['dist/cli/main.js', 'check', ...sis.target, ...choice, ...flags])).stdout,
    );
    const passed = report.requirements.filter(({ status }) => status === 'passed');
    expect(passed.map(({ id }) => id).sort()).toEqual(PASSED.toSorted());

    const { explained, unexplained } = explain(report, findings);
    expect([explained.length, unexplained]).toEqual([1, []]);
    expect(await confirm(explained[0], sis)).toContain('CannotEvaluateException');
  },
);
