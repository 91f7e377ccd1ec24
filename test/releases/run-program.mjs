import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const STRICTLY = '--strict --noImplicitOverride --module nodenext --target es2023 --types node --skipLibCheck';

/**
 * Compiles a TypeScript program in a project that has this build of the package, and runs it if it compiles.
 *
 * @param {string} program
 * @param {string} build - The folder of the package.
 * @returns {{ status: number | null, output: string }} Those of the last step.
 */
export function runProgram(program, build) {
  const cwd = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  /** @param {string[]} args */
  const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  try {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(resolve(build), join(cwd, 'node_modules/geocoverage'));
    symlinkSync(resolve('node_modules/@types'), join(cwd, 'node_modules/@types'));
    copyFileSync(program, join(cwd, 'program.mts'));
    const compiled = node(resolve('node_modules/typescript/bin/tsc'), ...STRICTLY.split(' '), 'program.mts');
    const { status, stdout, stderr } = compiled.status === 0 ? node('program.mjs') : compiled;
    return { status, output: stdout + stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
