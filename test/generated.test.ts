// What scripts write from the code is committed, and must be up to date.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FINDINGS } from '../scoreboard/findings.mjs';
import { explain } from '../scoreboard/page.mjs';
import { gapsInTraceability } from '../scripts/traceability.mjs';
import { hasGdal, hasRasterio, run, scratch } from './setting.js';

const path = scratch();

it('has the exports, flags and requirement ids of surface/, and a requirement for each member', async () => {
  expect(await run(process.execPath, ['scripts/generate.mjs', '--check'])).toMatchObject({ status: 0, stderr: '' });
});

it('notices a member without a requirement, and a requirement on no member', () => {
  const gaps = gapsInTraceability([{ id: 'coverage/lone', covers: ['Coverage.find', 'Coverage.lost'], needs: [] }]);
  expect(gaps).toContain('No requirement covers Coverage.select.');
  expect(gaps).not.toContain('No requirement covers Coverage.find.');
  expect(gaps).toContain('coverage/lone covers Coverage.lost, which is no member of the API.');
});

it('puts no failure on the scoreboard without a finding, and no finding without a failure', () => {
  const report = (...ids) => ({
    implementation: { name: 'GDAL' },
    requirements: ids.map((id) => ({ id, status: 'failed' })),
  });
  expect(() => explain(report('geotiff/lzw'), FINDINGS.gdal)).toThrow('No finding explains why GDAL fails geotiff/lzw');
  expect(() => explain(report(), FINDINGS.gdal)).toThrow('GDAL fails nothing for this reason');
});

// Other releases of these two would fail other requirements.
const page = readFileSync('docs/scoreboard.md', 'utf8');
const VERSIONS =
  'import rasterio; from osgeo import gdal; print(f"GDAL {gdal.__version__} | rasterio {rasterio.__version__}")';

it.runIf(hasGdal() && hasRasterio())('has the scoreboard that a run gives', async ({ skip }) => {
  const { stdout } = await run('/usr/bin/python3', ['-c', VERSIONS]);
  skip(!page.includes(stdout.trim()), `The scoreboard was not measured with ${stdout.trim()}.`);
  const { status, stderr } = await run(process.execPath, ['scoreboard/run.mjs', path('scoreboard.md')]);
  expect(status, stderr).toBe(0);
  expect(readFileSync(path('scoreboard.md'), 'utf8')).toBe(page);
});
