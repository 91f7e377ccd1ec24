import { UnknownCRSError } from '../../../api/index.js';
import { parseDecimal } from '../numbers.js';

/** A keyword with its bracketed contents. Bare words, such as axis directions, are strings. */
export interface WKTNode {
  readonly keyword: string;
  readonly values: (string | number)[];
  readonly children: WKTNode[];
}

/** Real systems nest fewer than ten deep. */
const MAX_WKT_DEPTH = 32;

/** A decimal comma, or a space between thousands, makes two numbers of one. Only the count of values shows it. */
function requireArity({ keyword, values }: WKTNode): void {
  const counts = /^(PARAMETER|PRIME(M|MERIDIAN)|(LENGTH|ANGLE|SCALE)?UNIT)$/.test(keyword)
    ? [1, 2]
    : { SPHEROID: [3], ELLIPSOID: [3], TOWGS84: [3, 7], EPOCH: [1] }[keyword];
  if (counts && !counts.includes(values.length))
    throw new UnknownCRSError(
      `${keyword}[${values.join().slice(0, 80)}] has ${values.length} values, not ${counts.at(-1)}.`,
    );
}

/** The tree of a WKT 1 or 2 text. */
export function parseWKTTree(text: string): WKTNode {
  const token = /\s*(?:"([^"]*(?:""[^"]*)*)"|([A-Za-z_]\w*)\s*[[(]|([\])])|(,)|([^\s,"[\]()]+))/y;
  const root: WKTNode = { keyword: '', values: [], children: [] };
  const open = [root];
  const source = text.trim();
  while (token.lastIndex < source.length) {
    const at = token.lastIndex;
    const match = token.exec(source);
    if (!match || (match[3] && open.length === 1))
      throw new UnknownCRSError(`The WKT is malformed at character ${at + 1}, near "${source.slice(at, at + 20)}".`);
    const [, quoted, keyword, close, , word] = match;
    const parent = open[open.length - 1];
    if (quoted !== undefined) parent.values.push(quoted.replaceAll('""', '"'));
    else if (word) parent.values.push(parseDecimal(word) ?? word);
    else if (close) requireArity(open.pop() as WKTNode);
    else if (keyword) {
      if (open.length > MAX_WKT_DEPTH)
        throw new UnknownCRSError(`The WKT nests deeper than the limit of ${MAX_WKT_DEPTH}.`);
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    }
  }
  if (open.length > 1) throw new UnknownCRSError(`The WKT ends before ${open[open.length - 1].keyword}[…] is closed.`);
  if (root.children.length === 0) throw new UnknownCRSError('The WKT holds no system.');
  // ESRI writes a compound system as its parts, side by side.
  return root.children.length === 1 ? root.children[0] : { ...root, keyword: 'COMPD_CS' };
}
