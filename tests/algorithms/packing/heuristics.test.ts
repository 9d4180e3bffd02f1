import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Algorithm } from '../../../src/algorithms/algorithm.js';
import { gdh, hh, igdh, ihh } from '../../../src/algorithms/packing/load-heuristics.js';
import { packIterative } from '../../../src/algorithms/packing/pack-iterative.js';
import { dh, sh } from '../../../src/algorithms/packing/simple-heuristics.js';
import { slowdown } from '../../../src/problem/instance.js';
import { hasData } from '../../support/data.js';
import { makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import {
  type Fixed,
  fixedTours,
  flipped,
  plainValue,
  positionOf,
  priceOf,
  ranked,
  sequence,
  sumAhead,
  takeWhatImproves,
  weightless,
} from './plain.js';
import { ROUNDING, referenceRows, shipped } from './public.js';

const fits = (fixed: Fixed, picked: Uint8Array, item: number) =>
  plainValue(fixed, flipped(picked, [item])) > -Infinity;

function rentAlone(fixed: Fixed, item: number, load: number) {
  const { rentingRatio, maxSpeed } = fixed.instance;
  return (
    rentingRatio * (sumAhead(fixed, positionOf(fixed, item)) / (maxSpeed - slowdown(fixed.instance) * load))
  );
}

function scoreAlone(fixed: Fixed, item: number) {
  const { items, capacity } = fixed.instance;
  return items.weight[item] > capacity
    ? -Infinity
    : items.profit[item] - rentAlone(fixed, item, items.weight[item]);
}

function plainSh(fixed: Fixed) {
  const picked = weightless(fixed);
  for (const item of ranked(fixed, (item) => scoreAlone(fixed, item))) {
    if (fits(fixed, picked, item) && scoreAlone(fixed, item) + rentAlone(fixed, item, 0) > 0)
      picked[item] = 1;
  }
  return plainValue(fixed, picked) < plainValue(fixed, weightless(fixed)) ? weightless(fixed) : picked;
}

function expectedLoadOrder(fixed: Fixed, finalLoad: number, exponent: number) {
  const { items, capacity } = fixed.instance;
  const length = sumAhead(fixed, 0);
  const behind = sequence(fixed.tour.length).map((k) => (length - sumAhead(fixed, k)) / length || 0);
  const loadAt = (k: number) => finalLoad * capacity * behind[k] ** exponent;
  return ranked(fixed, (item) => items.profit[item] / items.weight[item] - priceOf(fixed, item, loadAt));
}

/** For instances without weightless items, which would take up places in the batches. */
function plainHh(fixed: Fixed, batches: number) {
  const { items } = fixed.instance;
  const order = expectedLoadOrder(fixed, 0.8, 2);
  const size = Math.max(1, Math.floor(items.count / batches));
  let picked = weightless(fixed);
  for (let start = 0; start < order.length; start += size) {
    const loadAt = (k: number) =>
      items.weight.reduce((sum, w, item) => sum + (picked[item] && positionOf(fixed, item) <= k ? w : 0), 0);
    const taken: number[] = [];
    for (const item of order.slice(start, start + size)) {
      const worthIt = items.profit[item] > items.weight[item] * priceOf(fixed, item, loadAt);
      if (worthIt && fits(fixed, flipped(picked, taken), item)) taken.push(item);
    }
    const harmful = plainValue(fixed, flipped(picked, taken)) < plainValue(fixed, picked);
    picked = harmful ? takeWhatImproves(fixed, taken, picked) : flipped(picked, taken);
  }
  return picked;
}

function plainPack(fixed: Fixed, exponent: number, batches: number) {
  const { profit, weight, count } = fixed.instance.items;
  const score = (item: number) =>
    (profit[item] / weight[item]) ** exponent / sumAhead(fixed, positionOf(fixed, item));
  let rest = ranked(fixed, score);
  let picked = weightless(fixed);
  for (let size = Math.max(1, Math.floor(count / batches)); size > 0 && rest.length > 0; ) {
    const batch: number[] = [];
    let seen = 0;
    for (; seen < rest.length && batch.length < size; seen++) {
      if (fits(fixed, flipped(picked, batch), rest[seen])) batch.push(rest[seen]);
    }
    if (plainValue(fixed, flipped(picked, batch)) < plainValue(fixed, picked) - 1e-9) size >>= 1;
    else [picked, rest] = [flipped(picked, batch), rest.slice(seen)];
  }
  return picked;
}

function agree(
  algorithm: Algorithm,
  params: Record<string, number>,
  plain: (fixed: Fixed) => Uint8Array,
  cases = fixedTours(),
) {
  const property = fc.property(cases, (fixed) => {
    expect(solveWith(algorithm, fixed.instance, { tour: fixed.tour, params }).picked).toEqual(plain(fixed));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
}

describe('the same packing as the plain twin', () => {
  const fractional = fixedTours(15, 40).filter(({ instance }) =>
    instance.items.weight.every((w) => w % 1 > 0),
  );

  it('sh', () => agree(sh, {}, plainSh));
  it('dh', () =>
    agree(dh, {}, (fixed) =>
      takeWhatImproves(
        fixed,
        ranked(fixed, (item) => scoreAlone(fixed, item)),
      ),
    ));
  it('gdh', () =>
    agree(gdh, { finalLoad: 0.6, exponent: 3 }, (fixed) =>
      takeWhatImproves(fixed, expectedLoadOrder(fixed, 0.6, 3)),
    ));
  it('hh', () => agree(hh, { batches: 4 }, (fixed) => plainHh(fixed, 4), fractional));
  it('a round of pack-iterative', () =>
    agree(
      packIterative,
      { rounds: 0, exponent: 2, batches: 4 },
      (fixed) => plainPack(fixed, 2, 4),
      fractional,
    ));
});

it('hh undoes a batch that does harm', () => {
  // Each item is worth its price on an empty knapsack, but all three slow the thief to a tenth.
  const instance = makeInstance(
    [
      [0, 0],
      [10, 0],
    ],
    new Array(3).fill([6, 1, 1]),
    { capacity: 3 },
  );
  expect([...solveWith(hh, instance, { params: { batches: 1 } }).picked]).toEqual([1, 0, 0]);
});

describe.skipIf(!hasData)('on the shipped tours', () => {
  const grid: Record<string, number> = {
    a280_n279: 16148,
    a280_n1395: 104143,
    a280_n2790: 411703,
    fnl4461_n4460: 257855,
    fnl4461_n22300: 1477536,
    fnl4461_n44600: 6261357,
  };

  it('sh, dh and gdh match the reference, and hh is within 1% of gdh', () => {
    expect(referenceRows()).toHaveLength(27);
    for (const row of referenceRows()) {
      const { instance, tour } = shipped(row.instance);
      for (const algorithm of [sh, dh, gdh]) {
        const miss = solveWith(algorithm, instance, { tour }).value - Number(row[algorithm.name]);
        expect(Math.abs(miss), `${algorithm.name} on ${row.instance}`).toBeLessThan(ROUNDING);
      }
      expect(solveWith(hh, instance, { tour }).value).toBeGreaterThan(0.99 * Number(row.gdh));
    }
  });

  it.each(Object.keys(grid))(
    'igdh reaches the best of the grid on %s, and ihh is within 1%% of it',
    (name) => {
      const row = referenceRows().find((row) => row.instance.startsWith(`${name}_`));
      const { instance, tour } = shipped(row?.instance ?? name);
      const gridOnly = solveWith(igdh, instance, { tour, params: { refinements: 0 } }).value;
      const { value } = solveWith(igdh, instance, { tour });
      expect(Math.round(gridOnly)).toBe(grid[name]);
      expect(value).toBeGreaterThanOrEqual(gridOnly);
      expect(solveWith(ihh, instance, { tour }).value).toBeGreaterThan(0.99 * value);
    },
  );

  it('the search of pack-iterative improves on its first exponent', () => {
    const { instance, tour } = shipped('fnl4461_n4460_bounded-strongly-corr_01');
    const first = solveWith(packIterative, instance, { tour, params: { rounds: 0 } }).value;
    expect(solveWith(packIterative, instance, { tour }).value).toBeGreaterThan(first);
  });
});
