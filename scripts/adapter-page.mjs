// The page that shows the arguments and the result of each method and function of an adapter. The reference gives the results.

import { ALL_REQUIREMENTS } from '../dist/conformance/classes/all.js';
import { FACTORY_METHODS } from '../dist/conformance/implementation.js';
import { BRIDGES } from '../dist/conformance/runner/offers.js';
import { openCube } from '../dist/impl/cubes.js';
import { referenceFactory } from '../dist/impl/index.js';
import functionsAdapter from '../docs/examples/functions-adapter.mjs';
import { FUNCTION_EXAMPLES, GRID, Made, METHOD_EXAMPLES } from './adapter-examples.mjs';

/** The members of a result that the suite reads, in the order in which they are shown. */
const SHOWN =
  `lower upper low high extent gridToCRS fields name type coordinates gridCoordinates geometry controlValues value
  x y width height dataType bands count min max sum mean stdDev`.split(/\s+/);

/**
 * A result in the plainest form that the suite accepts.
 *
 * @param {any} value
 * @returns {unknown}
 */
function plain(value) {
  if (typeof value === 'number') return Number.isNaN(value) ? null : Number(value.toPrecision(12));
  if (typeof value !== 'object' || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value, plain);
  if (value.id && value.axes) return value.id;
  if (value.matrix) return plain(value.matrix);
  if (value.spatialElements && !value.gridCoordinates) return plain(value.spatialElements[0]);
  const isRecord = Object.getPrototypeOf(value) === Object.prototype && !SHOWN.some((name) => name in value);
  const names = isRecord ? Object.keys(value) : value.gridCoordinates ? ['gridCoordinates'] : SHOWN;
  return Object.fromEntries(
    names.filter((name) => value[name] !== undefined).map((name) => [name, plain(value[name])]),
  );
}

/** @param {unknown} value */
const json = (value) => JSON.stringify(value).replace(/([,:])(?=["[{\d\-nft])(?=(?:[^"]*"[^"]*")*[^"]*$)/g, '$1 ');
/** @param {unknown} arg */
const shown = (arg) => (arg instanceof Made ? `‹${arg.words}›` : json(arg));
/** @param {unknown} arg */
const given = (arg) => (arg instanceof Made ? arg.make(referenceFactory) : arg);

/**
 * @param {string} name
 * @param {unknown[]} args
 * @param {string[]} results
 * @param {(requirement: any) => boolean} isJudged
 */
function section(name, args, results, isJudged) {
  const classes = new Set(
    ALL_REQUIREMENTS.filter((requirement) => !requirement.over && isJudged(requirement)).map((own) => own.class),
  );
  const call = `${name}(\n${args.map((arg) => `  ${shown(arg)}`).join(',\n')}\n)`;
  return `### ${name}\n\nIt brings in requirements of ${[...classes].map((id) => `[${id}](requirements.md#${id})`).join(', ')}.\n\n\`\`\`text\n${[call, ...results].join('\n')}\n\`\`\`\n`;
}

/** @param {string} name */
async function methodSection(name) {
  if (!METHOD_EXAMPLES[name]) throw new Error(`scripts/adapter-examples.mjs has no example of ${name}.`);
  const { args, asks } = METHOD_EXAMPLES[name];
  const result = await { ...referenceFactory, openCube }[name](...args.map(given));
  const answers = [];
  for (const [member, ...own] of asks ?? []) {
    const isMethod = typeof result[member] === 'function';
    const answer = await (async () => json(plain(await (isMethod ? result[member](...own) : result[member]))))().catch(
      (error) => `throws ${error.name}`,
    );
    answers.push(`.${member}${isMethod ? `(${own.map(json).join(', ')})` : ''} → ${answer}`);
  }
  return section(`factory.${name}`, args, asks ? answers : [`→ ${json(plain(result))}`], ({ needs }) =>
    needs.includes(name),
  );
}

/** @param {string} name */
async function functionSection(name) {
  const [args, { judges, methods }] = [FUNCTION_EXAMPLES[name], BRIDGES[name]];
  const result = await functionsAdapter.functions[name](...args.map(given));
  return section(
    `functions.${name}`,
    args,
    [`→ ${json(plain(result))}`],
    (own) => judges(own) && own.needs.some((method) => methods.includes(method)),
  );
}

export async function adapterPage() {
  return `# What an adapter is given

Each function and each method of a factory is shown here with one call, as JSON. \`npm run generate\` writes the page, and
the reference implementation gives the results. [The suite](conformance.md#adapters) says what an adapter is.

- A grid's \`gridToCRS\` takes a column and a row to the **centre** of that cell. Both ends of its \`extent\` are included,
  and a band's \`values\` run along the first axis first. A band may have \`noData\`, \`scale\` and \`offset\`.
- A position is in the order of its system's axes, so it is latitude first under \`EPSG:4326\`. A geometry is always
  easting or longitude first, as in GeoJSON.
- Bands and fields may have any name. Take the names from the description.
- A missing value is \`null\` or NaN. A list of numbers may be a typed array, and any other list may be any iterable.
- Where a position is outside, give \`null\` or throw. Any result may be a promise.

The first example has 2×2 cells of 10 m between (0, 0) and (20, 20), and its last cell is missing:

\`\`\`text
${json(GRID)}
\`\`\`

## Functions

[This adapter](examples/functions-adapter.mjs) has them all. Values are real ones, after scale and offset; only
\`decodeGeoTiff\` gives stored samples. A summary may leave out any member. \`valueAt\` follows the grid's \`interpolation\`, if
it has one. The method of \`interpolate\` is \`barycentric\`, \`nearest-neighbour\` or \`lost-area\`, as far as
\`supports.evaluationMethods\` lists them.

${(await Promise.all(Object.keys(FUNCTION_EXAMPLES).map(functionSection))).join('\n')}
## Methods of a factory

A method gives an object, and the lines under its call show some of what the suite then asks of that object. The object
needs only the members that the library has. [Traceability](traceability.md) lists them all. An operation whose factory
has neither \`createGridCoverage\` nor \`readGeoTiff\` gets a coverage of the suite's, whose \`description\` is its grid.

${(await Promise.all(FACTORY_METHODS.map(methodSection))).join('\n')}`;
}
