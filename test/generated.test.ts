// What scripts write from the code is committed, and must be up to date.
import { expect, it } from 'vitest';
import { gapsInTraceability } from '../scripts/traceability.mjs';
import { run } from './setting.js';

it('has the exports, flags and requirement ids of surface/, and a requirement for each member', async () => {
  expect(await run(process.execPath, ['scripts/generate.mjs', '--check'])).toMatchObject({ status: 0, stderr: '' });
});

it('notices a member without a requirement, and a requirement on no member', () => {
  const gaps = gapsInTraceability([{ id: 'coverage/lone', covers: ['Coverage.find', 'Coverage.lost'], needs: [] }]);
  expect(gaps).toContain('No requirement covers Coverage.select.');
  expect(gaps).not.toContain('No requirement covers Coverage.find.');
  expect(gaps).toContain('coverage/lone covers Coverage.lost, which is no member of the API.');
});
