/** The name of an instance of the suite: its cities and items, the type of its knapsack and its capacity category. */
const SUITE_NAME = /^(\S+_n\d+)_(bounded-strongly-corr|uncorr-similar-weights|uncorr)_(\d+)$/;

const KNAPSACK_TYPES: Readonly<Record<string, { short: string; meaning: string }>> = {
  'bounded-strongly-corr': { short: 'bsc', meaning: 'bounded strongly correlated' },
  'uncorr-similar-weights': { short: 'usw', meaning: 'uncorrelated with similar weights' },
  uncorr: { short: 'unc', meaning: 'uncorrelated' },
};

/** The forms that papers use, the shortest first: `a280_n279`, then `a280_n279_bsc_01`. */
const FORMS: readonly ((parts: RegExpExecArray) => string)[] = [
  ([, start]) => start,
  ([, start, type, category]) => `${start}_${KNAPSACK_TYPES[type].short}_${category}`,
];

/** A short name for each suite name among the texts, in the shortest form that keeps all of the texts distinct. */
export function shortInstanceNames(texts: ReadonlySet<string>): Map<string, string> {
  const names = [...texts].map((text) => SUITE_NAME.exec(text)).filter((parts) => parts !== null);
  const form = FORMS.find((shorten) => {
    const short = names.map(shorten);
    return new Set(short).size === names.length && !short.some((name) => texts.has(name));
  });
  return new Map(form ? names.map((parts) => [parts[0], form(parts)]) : []);
}

/** A sentence that explains the abbreviations in these short names, or '' if they have none. */
export function abbreviationsIn(shortNames: readonly string[]): string {
  const used = Object.values(KNAPSACK_TYPES)
    .filter(({ short }) => shortNames.some((name) => name.split('_').at(-2) === short))
    .map(({ short, meaning }) => `${short}, ${meaning}`);
  return used.length > 0 ? `Items: ${used.join('; ')}.` : '';
}
