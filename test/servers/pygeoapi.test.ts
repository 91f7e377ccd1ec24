import { expect, it } from 'vitest';
import { start } from '../../scoreboard/adapters/pygeoapi/serve.mjs';
import { checkUrl } from './server.js';

// CI does without pygeoapi, which `npm run scoreboard` installs and checks in full.
const prefix = process.env.PYGEOAPI_PREFIX;

it('says so when pygeoapi cannot be started', () =>
  expect(start({ prefix: 'no-such-environment' })).rejects.toThrow(/did not start.*ENOENT/));

if (!prefix) console.warn('Leaving out the test that needs pygeoapi 0.23 in $PYGEOAPI_PREFIX.');
else
  it('passes pygeoapi where it is right, and catches it on one axis and beyond the edge', async () => {
    const { url, stop } = await start({ prefix });
    const names = 'description-grid whole trim-aligned trim-unaligned trim-one-axis trim-overhanging'.split(' ');
    const report = await checkUrl(url, { requirements: names.map((name) => `service/${name}`) }).finally(stop);
    expect(report.requirements.map(({ status }) => status).join(' ')).toBe('passed passed passed passed failed failed');
    expect(report.notes).toEqual([]);
  });
