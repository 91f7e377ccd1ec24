/** How many letters must be added, dropped or changed to turn one word into another. */
function editsBetween(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(letter !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** ` Did you mean "…"?` if a known word is near this one, and otherwise nothing. */
export function suggestion(word: unknown, known: readonly unknown[]): string {
  const edits = (other: unknown) => editsBetween(String(word).toLowerCase(), String(other).toLowerCase());
  const [nearest] = known.toSorted((a, b) => edits(a) - edits(b));
  return nearest !== undefined && nearest !== word && edits(nearest) <= Math.min(2, String(word).length / 3)
    ? ` Did you mean "${nearest}"?`
    : '';
}
