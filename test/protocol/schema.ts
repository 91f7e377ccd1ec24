import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect } from 'vitest';

const ajv = new Ajv().addSchema(createRequire(import.meta.url)('geocoverage/protocol.schema.json'), 'protocol');

export const fits = (definition, value) => ajv.validate(`protocol#/definitions/${definition}`, value);

/** A command line that also writes what goes in and what comes out to a folder, in files of its own process. */
export const tapped = (command, folder) => `tee "${folder}/$$.request" | ${command} | tee "${folder}/$$.reply"`;

/** Holds every line in the folder to the schema, and gives the kinds of request among them. */
export function expectSchemaHolds(folder) {
  const ops = new Set();
  for (const name of readdirSync(folder)) {
    const definition = name.split('.')[1];
    // A process that is stopped may leave its last line unfinished.
    const lines = readFileSync(join(folder, name), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    expect(lines.filter((line) => !fits(definition, line))).toEqual([]);
    if (definition === 'request') for (const { op } of lines) ops.add(op);
    else if (lines.length > 0) expect(lines[0].result).toSatisfy((greeting) => fits('greeting', greeting));
  }
  return [...ops].sort();
}
