import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PYTHON =
  'import subprocess, sys, numpy as np\nfrom osgeo import gdal\ngdal.UseExceptions()\npath = sys.argv[1]\n';
const python = (code, path) =>
  execFileSync('/usr/bin/python3', ['-c', PYTHON + code, path], { encoding: 'utf8', stdio: 'pipe' });

export const isPython = (library) => library === 'gdal' || library === 'rasterio';

/** What a finding's code prints on its file. Code that throws, or that prints the right answer, confirms nothing. */
export function confirm(library, { title, file, code, right }) {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  const path = join(folder, 'file.tif');
  const script = `const fs = require('node:fs'), ${library} = require('${library}'), path = process.argv[1];
    (async () => { ${code} })();`;
  try {
    python(file.make, path);
    const output = isPython(library)
      ? python(`${library === 'rasterio' ? 'import rasterio\n' : ''}${code}`, path)
      : execFileSync(process.execPath, ['-e', script, path], { encoding: 'utf8', stdio: 'pipe' });
    // geoblaze prints a notice as it loads.
    const printed = output.trim().split('\n').at(-1);
    if (printed === right) throw new Error(`${library} is right when it is called directly: ${title}`);
    return printed;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
