import { spawnSync } from 'node:child_process';
import { fastest, report, run } from './measure.mjs';

const reference = await fastest(() => run(process.execPath, 'dist/cli/main.js', 'check', 'reference', '--seed', 1), 1);
report('`geocoverage check reference`', reference);
for (const [vendor, name] of [
  ['geoblaze', 'geoblaze'],
  ['bench/failing-vendor.mjs', 'a vendor that fails most classes'],
]) {
  const time = await fastest(() => {
    if (
      spawnSync(process.execPath, ['dist/cli/main.js', 'check', vendor, '--seed', '1'], { stdio: 'ignore' }).status !==
      1
    )
      throw new Error(`${vendor} should fail.`);
  }, 1);
  report(`The check of ${name}, shrinking included, against the reference's`, time, reference);
}
