/** Without `suite:`, a file's folder and ending, and the backslashes of LaTeX. */
export function instanceName(written: string): string {
  const name = written.replaceAll('\\_', '_').replace(/^suite:/, '');
  return /([^/\\]+)\.(?:ttp|tsp)(?:\.gz)?$/i.exec(name)?.[1] ?? name;
}

/**
 * Whether a name is cut short from a longer one between two of its words, as `a280_n279` is from
 * `a280_n279_bounded-strongly-corr_01` but not from `a280_n2790_uncorr_10`.
 */
export function isShortFor(short: string, full: string): boolean {
  if (!full.startsWith(short)) return false;
  const next = full[short.length];
  // `uncorr` is a kind of knapsack of its own, and never short for `uncorr-similar-weights`.
  return next === '_' || (next === '-' && short.includes('_') && !short.endsWith('_uncorr'));
}
