const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

export function tickLabel(value: number): string {
  return COMPACT.format(value).replace('-', '−');
}

/** Three to six multiples of 1, 2 or 5 times a power of ten. */
export function roundTicks(low: number, high: number): number[] {
  const rough = (high - low) / 5.5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step + 0);
}

/** Larger numbers get fewer decimals. */
export function shownNumber(value: number): string {
  const decimals = Math.abs(value) >= 1e5 ? 0 : Math.abs(value) >= 10 ? 2 : 3;
  return value
    .toLocaleString('en-US', { maximumFractionDigits: decimals, signDisplay: 'negative' })
    .replace('-', '−');
}
