import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { formatText } from '../../conformance/report/text.js';
import { start } from '../../scoreboard/adapters/mapserver/serve.mjs';
import { hasMapServer } from '../setting.js';
import { checkUrl } from './server.js';

describe.runIf(hasMapServer())('MapServer', () => {
  let server = { url: '', stop() {} };
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server.stop());
  const check = (names, runs) =>
    checkUrl(server.url, { requirements: names.split(' ').map((name) => `service/${name}`), runs, timeout: 60_000 });

  it('publishes every fixture exactly, by the configuration that we write', async () => {
    const report = await check('whole description-envelope description-grid description-bands', 100);
    expect(
      report.requirements.map(({ status }) => status),
      formatText(report),
    ).toEqual(Array(4).fill('passed'));
    expect(report.notes).toEqual([]);
  });

  it('raises no alarm where it is right, and is caught on a single cell', async () => {
    const report = await check('multipart trim-unaligned trim-one-cell bands-order result-system unknown-axis', 20);
    const others = report.requirements.filter(({ status }) => status !== 'passed');
    expect(
      others.map(({ id }) => id),
      formatText(report),
    ).toEqual(['service/trim-one-cell']);
    expect(others[0].counterexample.requests[0]).toMatch(/subset=long\(10,11\)&subset=lat\(45,46\)/);
  });
});
