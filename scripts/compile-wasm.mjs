// Compiles wasm/ into a module that holds the WebAssembly as text, so that no bundler or server has to find a file.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { main } from 'assemblyscript/asc';

/** The generated source, by its path. @returns {Promise<Record<string, string>>} */
export async function compiledWasm() {
  let base64 = '';
  const flags = '-O3 --runtime stub --enable simd --noAssert --initialMemory 1 --outFile loops.wasm';
  const { error, stderr } = await main(['wasm/index.ts', ...flags.split(' ')], {
    writeFile: (_name, bytes) => {
      base64 = Buffer.from(bytes).toString('base64');
    },
  });
  if (error) throw new Error(`wasm/ does not compile:\n${stderr}`);
  return {
    'impl/platform/generated/simd-binary.ts': `// Generated from wasm/ by scripts/compile-wasm.mjs.\nexport const SIMD_BINARY: string =\n  '${base64}';\n`,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [path, text] of Object.entries(await compiledWasm())) writeFileSync(path, text);
