/**
 * Holm's adjusted p-values, as `p.adjust` gives them. A null is no test: it stays, and does not count. `otherTests`
 * more belong to the family, and are taken to have a p of 1.
 */
export function holm(pValues: readonly (number | null)[], otherTests: number = 0): (number | null)[] {
  const sorted = Float64Array.from(pValues.filter((p) => p !== null)).sort();
  // Equal p-values get equal adjustments, so each is found by its value.
  const adjusted = new Map<number, number>();
  let floor = 0;
  for (let smaller = 0; smaller < sorted.length; smaller++) {
    if (sorted[smaller] === sorted[smaller - 1]) continue;
    floor = Math.max(floor, Math.min(1, (otherTests + sorted.length - smaller) * sorted[smaller]));
    adjusted.set(sorted[smaller], floor);
  }
  return pValues.map((p) => (p === null ? null : (adjusted.get(p) as number)));
}
