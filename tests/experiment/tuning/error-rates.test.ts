import { expect, test } from 'vitest';
import { ALPHA, CLAIMS, countClaims } from '../../../scripts/benchmarks/tuning-claims.js';

const cases = (isTrue: boolean) =>
  CLAIMS.filter((scenario) => scenario.isTrue === isTrue).map((scenario) => ({
    ...scenario,
    draws: scenario.draws / 10,
  }));

test.each(cases(false))('a false claim is rare: $claim ($data)', async (scenario) => {
  // The level, and two and a half standard errors of the count.
  const expected = ALPHA * scenario.draws;
  expect(await countClaims(scenario, scenario.draws)).toBeLessThanOrEqual(
    expected + 2.5 * Math.sqrt(expected),
  );
});

test.each(cases(true))('a true claim is found: $claim ($data)', async (scenario) => {
  expect(await countClaims(scenario, scenario.draws)).toBeGreaterThanOrEqual(0.85 * scenario.draws);
});
