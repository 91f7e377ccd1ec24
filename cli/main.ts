#!/usr/bin/env node
import { createRequire } from 'node:module';

type Program = typeof import('./program.js');

/**
 * The program from its bundle, which starts several times as fast as the modules that it is made from. It takes the
 * compiled code beside it only if this very version of Node made that, since V8's own check lets near versions through.
 */
function fromBundle(): Program {
  // Importing one of Node's modules loads all that it could ever need, and requiring it does not.
  const require = createRequire(import.meta.url);
  const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
  const { Script } = require('node:vm') as typeof import('node:vm');
  const filename = require.resolve('./bundle/program.js');
  const cache = new URL(`./bundle/${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const start = new Script(readFileSync(filename, 'latin1'), { filename, cachedData }).runInThisContext();
  return start(require, (specifier: string) => import(specifier), import.meta.url);
}

// The suite is not in the bundle, so the commands that use it run from the modules, where both share each class.
const usesSuite = ['check', 'validate', 'fixtures'].includes(process.argv[2]);
await (usesSuite ? await import('./program.js') : fromBundle()).main();
