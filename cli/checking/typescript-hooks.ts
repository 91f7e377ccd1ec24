// Module hooks that let a Node which cannot run TypeScript load an adapter, with the vendor's own compiler.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';

const isTypeScript = (url = '') => /^file:.*\.m?ts$/.test(url);

function compilerFor(url: string): typeof import('typescript') {
  for (const from of [url, import.meta.url]) {
    const require = createRequire(from);
    if (require.resolve.paths('typescript')?.some((folder) => existsSync(`${folder}/typescript`)))
      return require('typescript');
  }
  throw new Error('An adapter in TypeScript needs the compiler. Run: npm install --save-dev typescript');
}

/** TypeScript imports a file by the name that it will have, or with no ending. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  // The command may run from a checkout, where the adapter's project does not have the package.
  if (specifier.startsWith('geocoverage/') && isTypeScript(context.parentURL))
    return Promise.resolve(next(specifier, context)).catch(() =>
      next(specifier, { ...context, parentURL: import.meta.url }),
    );
  const names =
    isTypeScript(context.parentURL) && specifier.startsWith('.')
      ? [specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}/index.ts`]
      : [];
  return next(
    names.find((name) => /ts$/.test(name) && existsSync(new URL(name, context.parentURL))) ?? specifier,
    context,
  );
};

export const load: LoadHook = (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const { transpileModule, ModuleKind, ScriptTarget } = compilerFor(url);
  const { outputText } = transpileModule(readFileSync(fileURLToPath(url), 'utf8'), {
    compilerOptions: { module: ModuleKind.ESNext, target: ScriptTarget.ES2022, inlineSourceMap: true },
  });
  return { format: 'module', source: outputText, shortCircuit: true };
};
