import { closest, distance } from 'fastest-levenshtein';

const MAX_LISTED = 25;

/** A sentence or two that follow "there is no such name": the nearest one, and the others where they are few. */
export function didYouMean(name: string, names: readonly string[]): string {
  if (names.length === 0) return 'There are none.';
  const wanted = name.toLowerCase();
  const folded = names.map((candidate) => candidate.toLowerCase());
  const typo = closest(wanted, folded);
  const near =
    distance(wanted, typo) <= Math.max(2, wanted.length / 3)
      ? typo
      : folded.find((candidate) => candidate.startsWith(wanted) || wanted.startsWith(candidate));
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  const choices = `Choose from: ${names.slice(0, MAX_LISTED).join(', ')}${more}.`;
  return name && near ? `Did you mean "${names[folded.indexOf(near)]}"? ${choices}` : choices;
}
