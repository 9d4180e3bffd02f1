/** Holm's adjusted p-values, as `p.adjust` gives them. A null is no test: it stays, and does not count. */
export function holm(pValues: readonly (number | null)[]): (number | null)[] {
  const tests = pValues.flatMap((p, index) => (p === null ? [] : [{ p, index }])).sort((a, b) => a.p - b.p);
  const adjusted = pValues.slice();
  let floor = 0;
  tests.forEach(({ p, index }, smaller) => {
    floor = Math.max(floor, Math.min(1, (tests.length - smaller) * p));
    adjusted[index] = floor;
  });
  return adjusted;
}
