// Installs libraries at their pinned versions, apart from the package's own dependencies.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'geocoverage/scoreboard');

/** Aborting it ends the programs that run, so that an interrupted run can still stop its server. */
export const interruption = new AbortController();

/** @param {string} name */
export const folderOf = (name) => join(ROOT, 'scoreboard/adapters', name);

/**
 * What a program prints. It does not block, since a server may be running in this process.
 *
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').ExecFileOptions} [options]
 * @returns {Promise<string>}
 */
export async function output(program, args, { env, ...options } = {}) {
  const settings = {
    cwd: ROOT,
    maxBuffer: 2 ** 28,
    signal: interruption.signal,
    ...options,
    env: { ...process.env, ...env },
  };
  return String((await promisify(execFile)(program, args, settings)).stdout);
}

/**
 * Installs into a folder, unless the same pins are installed there already.
 *
 * @param {string} stamp - A file within what is installed, so that both go together.
 * @param {string} pins
 * @param {() => Promise<unknown>} install
 */
async function once(stamp, pins, install) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === pins) return;
  await install();
  writeFileSync(stamp, pins);
}

/**
 * Installs an adapter's package.json beside it, and gives the version of its first dependency.
 *
 * @param {string} name
 * @returns {Promise<string>}
 */
export async function fromNpm(name) {
  const cwd = folderOf(name);
  const pins = readFileSync(join(cwd, 'package.json'), 'utf8');
  await once(join(cwd, 'node_modules/.pins'), pins, () =>
    output('npm', ['install', '--prefix', cwd, '--no-package-lock', '--ignore-scripts', '--no-audit', '--no-fund']),
  );
  return Object.values(JSON.parse(pins).dependencies)[0];
}

/**
 * Makes a conda environment, and gives its folder.
 *
 * @param {string} name
 * @param {string[]} packages
 */
export async function fromConda(name, packages) {
  const prefix = join(CACHE, name);
  await once(join(prefix, '.pins'), packages.join(' '), () =>
    output('micromamba', ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', ...packages]),
  );
  return prefix;
}

/**
 * Installs an adapter's requirements.txt, and gives the Python that has them.
 *
 * @param {string} name
 */
export async function fromPypi(name) {
  const prefix = await fromConda('python', ['python=3.13', 'pip']);
  const [python, file] = [join(prefix, 'bin/python'), join(folderOf(name), 'requirements.txt')];
  await once(join(prefix, `.pins-${name}`), readFileSync(file, 'utf8'), () =>
    output(python, ['-m', 'pip', 'install', '-q', '-r', file]),
  );
  return python;
}

/**
 * Fetches the dependencies of an adapter's pom.xml, and gives their class path.
 *
 * @param {string} name
 */
export async function fromMaven(name) {
  const [pom, jars] = [join(folderOf(name), 'pom.xml'), join(CACHE, name, 'lib')];
  await once(join(jars, '.pins'), readFileSync(pom, 'utf8'), () => {
    rmSync(jars, { recursive: true, force: true });
    return output('mvn', ['-B', '-q', '-f', pom, 'dependency:copy-dependencies', `-DoutputDirectory=${jars}`]);
  });
  return join(jars, '*');
}

/**
 * Installs those of Debian's packages that are missing. The release of Debian pins their versions.
 *
 * @param {string[]} packages
 */
export async function fromDebian(packages) {
  const states = await output('dpkg-query', ['--status', ...packages]).catch(() => '');
  if (states.match(/^Status: install ok installed/gm)?.length === packages.length) return;
  const [program, ...before] = process.getuid?.() === 0 ? ['env'] : ['sudo', '-n', 'env'];
  const apt = [...before, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  await output(program, [...apt, 'update']);
  await output(program, [...apt, 'install', '-y', '--no-install-recommends', ...packages]);
}
