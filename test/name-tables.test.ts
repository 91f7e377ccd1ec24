import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';

const ENTRIES = ['dist/impl/index.d.ts', 'dist/conformance/index.d.ts'];
const program = ts.createProgram(ENTRIES, {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: [],
});
const checker = program.getTypeChecker();
const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exported = new Map(
  ENTRIES.flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))).map(
    (symbol) => [symbol.name, resolve(symbol)],
  ),
);

/** The instance and static members of an exported type. */
function membersOf(name) {
  const symbol = exported.get(name);
  const types = symbol ? [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)] : [];
  return types.flatMap((type) => checker.getPropertiesOfType(type)).map((member) => member.name);
}

/** What an argument may be called, and the texts that it may be: every parameter, option and literal of the exports. */
const [words, literals] = [new Set(), new Set()];
function collect(node) {
  if (ts.isStringLiteral(node)) literals.add(node.text);
  if ((ts.isParameter(node) || ts.isPropertySignature(node)) && ts.isIdentifier(node.name)) words.add(node.name.text);
  ts.forEachChild(node, collect);
}
for (const { declarations } of exported.values()) declarations.forEach(collect);

/** The names in a piece of code that the package lacks. One with a leading dot is a member of `owner`. */
function unknownIn(code, owner) {
  const [head, ...rest] = code.replace(/^new /, '').split('(');
  const [first, member] = head.split('.');
  const known = head.startsWith("'")
    ? literals.has(head.slice(1, -1))
    : member
      ? membersOf(first || owner).includes(member)
      : exported.has(first) || first in globalThis;
  const inArguments = rest.join('(').match(/'[^']*'|\w+/g) ?? [];
  return [
    ...(known ? [] : [head]),
    ...inArguments.filter((word) => !(word.startsWith("'") ? literals.has(word.slice(1, -1)) : words.has(word))),
  ];
}

/** Each piece of code in the "here" columns of a page, with the type that its column's heading names. */
function codeIn(page) {
  const tables = page.split('\n\n').map((block) => block.split('\n').map((line) => line.split('|')[2]?.trim()));
  return tables
    .filter(([heading]) => heading?.startsWith('here'))
    .flatMap(([heading, ...cells]) =>
      cells.flatMap((cell) =>
        Array.from(cell?.matchAll(/`([^`]+)`/g) ?? [], ([, code]) => [code, /`(\w+)`/.exec(heading)?.[1]]),
      ),
    );
}

it.each(['geoapi', 'geotools', 'ilwis'])('from-%s.md names only what the package has', (system) => {
  const pieces = codeIn(readFileSync(`docs/from-${system}.md`, 'utf8'));
  expect(pieces.length).toBeGreaterThan(50);
  expect(pieces.flatMap(([code, owner]) => unknownIn(code, owner))).toEqual([]);
});

it('notices an unknown export, member, option or text, and an internal member', () => {
  const pieces = ['warp', '.seek', 'TileCache.size', 'crop(input, { margin })', ".view('photographic')", '.parts'];
  expect(pieces.flatMap((code) => unknownIn(code, 'GridCoverage2D'))).toEqual([
    'warp',
    '.seek',
    'TileCache.size',
    'margin',
    "'photographic'",
    '.parts',
  ]);
});
