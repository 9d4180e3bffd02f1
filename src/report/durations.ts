export function durationText(seconds: number): string {
  if (seconds < 9.95) return `${Math.max(0.1, Math.round(10 * seconds) / 10)} s`;
  if (seconds < 99.5) return `${Math.round(seconds)} s`;
  const units = [
    [100 * 60, 60, 'min', 1, 's'],
    [48 * 3600, 3600, 'h', 60, 'min'],
    [Infinity, 86_400, 'd', 3600, 'h'],
  ] as const;
  const [, large, largeName, small, smallName] = units.find(([below]) => seconds < below) ?? units[2];
  const rounded = Math.round(seconds / small) * small;
  const rest = (rounded % large) / small;
  return `${Math.floor(rounded / large)} ${largeName}${rest > 0 ? ` ${rest} ${smallName}` : ''}`;
}

export function estimateText(
  estimate: { readonly seconds: number; readonly atMost: boolean } | null,
): string {
  if (!estimate) return 'unknown until each algorithm has done a run';
  return `${estimate.atMost ? 'at most' : 'about'} ${durationText(estimate.seconds)}`;
}
