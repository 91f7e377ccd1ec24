// Reads from the interfaces which methods take a place, so that the suite can give each of them every form of it.
import ts from 'typescript';

/** The kind of place that a parameter of each type is. */
const KINDS = { Position: 'position', GeometryLike: 'area', ZoneLike: 'area', Zone: 'area', EnvelopeLike: 'envelope' };
/** What a check does not reach through an object that a factory gave. */
const NO_OBJECTS = /^(Promise|Array|ReadonlyArray|Date|CoverageSource|Coverage)$/;

/**
 * @param {ts.Symbol} member
 * @returns {{ index: number, kind: string } | undefined}
 */
function placeIn(member) {
  const parameters = member.declarations?.find(ts.isMethodSignature)?.parameters ?? [];
  const kinds = parameters.map(({ type }) =>
    type
      .getText()
      .split(' | ')
      .map((name) => KINDS[name])
      .find(Boolean),
  );
  const index = kinds.findIndex(Boolean);
  return index < 0 ? undefined : { index, kind: kinds[index] };
}

/**
 * Each method that takes a place, by the method of the factory from whose result it is reached.
 *
 * @returns {{ root: string, method: string, index: number, kind: string }[]}
 */
function placeArguments() {
  const program = ts.createProgram(['api/factory.ts'], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const types = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile('api/factory.ts')));
  /** @param {ts.Symbol} member */
  const resultOf = (member) => {
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures()[0]?.getReturnType();
    const awaited = type && checker.getAwaitedType(type);
    return awaited && checker.isArrayType(awaited) ? checker.getTypeArguments(awaited)[0] : awaited;
  };
  /**
   * @param {ts.Type | undefined} type
   * @param {number} depth
   * @returns {ts.Symbol[]}
   */
  const takersOf = (type, depth) => {
    if (!type || depth > 2 || NO_OBJECTS.test(type.symbol?.name ?? '')) return [];
    const own = type.getProperties().filter(placeIn);
    return [...own, ...own.flatMap((member) => takersOf(resultOf(member), depth + 1))];
  };
  const rows = types
    .filter(({ name }) => name === 'CoverageFactory' || name === 'CoverageOperations')
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties())
    .flatMap((root) =>
      [...[root].filter(placeIn), ...takersOf(resultOf(root), 0)].map((member) => ({
        root: root.name,
        method: member.name,
        ...placeIn(member),
      })),
    );
  return [...new Map(rows.map((row) => [`${row.root} ${row.method}`, row])).values()];
}

/** @returns {Record<string, string>} */
export function placeArgumentsSource() {
  const rows = placeArguments();
  const roots = [...new Set(rows.map(({ root }) => root))].map((name) => {
    const lines = rows
      .filter(({ root }) => root === name)
      .map(
        ({ method, index, kind }) => `    ${method}: [${index}, '${kind}'],
`,
      );
    return `  ${name}: {
${lines.join('')}  },`;
  });
  return {
    'conformance/generated/place-arguments.ts': `// Generated from api/ by scripts/place-arguments.mjs.

type Argument = readonly [index: number, kind: 'position' | 'area' | 'envelope'];

/** Each method that takes a place, under the method of the factory that leads to it. */
export const PLACE_ARGUMENTS: Readonly<Record<string, Readonly<Record<string, Argument>>>> = {
${roots.join('\n')}
};
`,
  };
}
