import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { reportPage } from '../../src/report/page/page.js';
import type { Results } from '../../src/store/results.js';
import { hasChromium, openPage } from '../support/browser.js';
import { workspace } from '../support/cli.js';
import { AWKWARD_LABELS, awkwardResults, makeResults, sweepResults, upFrom } from '../support/results.js';

const open = (results: Results, options = {}) =>
  openPage(workspace().write('report.html', reportPage(analyse(results, options))));

/** A sweep in which every name is long and in wide letters, on values of many digits. */
function wideResults() {
  const [across, up] = ['WARM_MOMENTUM_WINDOW_MAXIMUM_OF_THE_SWARM', 'minimum_memory_window_of_the_swarm'];
  const grid = ['MMAS-WARMED-WORMS-1', '蟻'.repeat(25), 'Жужжащий муравьишка'].flatMap((kind) =>
    [0.000123456789, 1234567.890123].map((size) => ({ [across]: kind, [up]: size })),
  );
  const label = (params: (typeof grid)[number]) =>
    `MY_OWN_MMAS ${across}=${params[across]} ${up}=${params[up]}`;
  const row = Object.fromEntries(
    grid.map((params, k) => [label(params), upFrom(-123456789012 * (1 + k / 9), 5, 1e8)]),
  );
  const settings = Object.fromEntries(
    grid.map((params) => [label(params), { entry: 'MY_OWN_MMAS', params, swept: [across, up] }]),
  );
  return makeResults(
    { ['W'.repeat(70)]: row, 'pla85900_n858990_uncorr-similar-weights_10_second_copy_of_2024': row },
    { settings },
  );
}

describe.skipIf(!hasChromium)('in Chromium', () => {
  test('awkward names stay text, in the page and in every SVG file', async () => {
    const page = await open(awkwardResults());
    expect(await page.title()).toBe('</title><i>x & y – thieflab report');
    expect(await page.locator('script').count()).toBe(1);
    const labels = AWKWARD_LABELS.slice(0, 6);
    expect(await page.locator('#table-summary thead th').allTextContents()).toEqual(
      expect.arrayContaining(labels),
    );
    expect(await page.locator('#table-machines').textContent()).toContain('Test CPU');

    const files = figuresOf(analyse(awkwardResults()))[0].map(({ svg }) => svg());
    const parsed = await page.evaluate(
      (svgs) =>
        svgs.map((svg) => {
          const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml');
          return drawing.querySelector('parsererror, script')
            ? 'broken'
            : drawing.documentElement.textContent;
        }),
      files,
    );
    expect(parsed).toHaveLength(9);
    for (const text of parsed) for (const label of labels) expect(text).toContain(label);
  });

  test('a sweep has every kind of figure', async () => {
    const page = await open(sweepResults());
    const ids = await page.locator('figure').evaluateAll((all) => all.map(({ id }) => id.split('-')[0]));
    expect(new Set(ids)).toEqual(new Set(['critical', 'targets', 'heat', 'effect', 'boxes', 'convergence']));
  });

  describe.each(['Arial', 'DejaVu Sans'])('in the font %s', (font) => {
    test.each([
      ['a sweep', sweepResults],
      ['awkward names', awkwardResults],
      ['long and wide names', wideResults],
    ])('no text leaves a figure of %s', async (_, results) => {
      const page = await open(results(), { baseline: results().settings[1].label });
      await page.addStyleTag({ content: `svg { font-family: '${font}', sans-serif }` });
      const spills = await page.locator('svg text').evaluateAll((texts) =>
        texts.map((text) => {
          const [box, frame] = [text, text.closest('svg') as Element].map((element) =>
            element.getBoundingClientRect(),
          );
          const pixels = Math.max(
            frame.left - box.left,
            box.right - frame.right,
            frame.top - box.top,
            box.bottom - frame.bottom,
          );
          return { text: text.textContent, pixels };
        }),
      );
      expect(spills.length).toBeGreaterThan(50);
      expect(spills.filter(({ pixels }) => pixels > 1)).toEqual([]);
    });
  });

  test('the answer and the ranks are on the first screen, and no column is cut off at 1,400 px', async () => {
    const labels = ['price-annealing', 's5', 'aco-ttp', 'pack-iterative', 'rls-ea', 'price-packing'];
    const row = Object.fromEntries(labels.map((label, k) => [label, upFrom(56e6 - 9e4 * k, 8, 70_001)]));
    const names = upFrom(1, 9).map((k) => `own33810_n169045_uncorr-similar-weights_0${k}`);
    const page = await open(makeResults(Object.fromEntries(names.map((name) => [name, row]))), {
      baseline: 's5',
    });
    await page.setViewportSize({ width: 1400, height: 800 });
    await page.addStyleTag({ content: "body { font-family: 'DejaVu Sans', sans-serif }" });
    expect(await page.locator('main > :first-child .verdict').textContent()).toContain('price-annealing');
    const ranks = await page.locator('#overview #table-ranks table').boundingBox();
    expect(ranks && ranks.y + ranks.height).toBeLessThan(800);
    expect(await page.locator('#table-summary table').count()).toBe(1);
    const hidden = (box: Element) => box.scrollWidth - box.clientWidth;
    for (const box of await page.locator('.scroll').all()) expect(await box.evaluate(hidden)).toBe(0);

    const cell = page.locator(`#table-summary td[data-instance="${names[2]}"][data-label="s5"]`);
    expect(await cell.textContent()).toMatch(/^5615500\d ± 171467/);

    // On a phone a table scrolls in its box, and the page stays in place.
    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.locator('html').evaluate(hidden)).toBe(0);
  });

  test('figures are saved as SVG and tables as LaTeX', async () => {
    const page = await open(makeResults({ one: { 'a&b': [1, 2], c: [3, 4] } }));
    const save = async (selector: string) => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click(`${selector} button`)]);
      return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
    };
    expect(await save('#boxes-one')).toEqual([
      'boxes-one.svg',
      expect.stringMatching(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*a&amp;b.*<\/svg>$/),
    ]);
    expect(await save('#table-summary')).toEqual([
      'summary.tex',
      expect.stringMatching(/\\toprule\nInstance & .*a\\&b/),
    ]);
  });
});

test('a page of a large experiment says what it leaves out', () => {
  const row = Object.fromEntries(upFrom(0, 8).map((k) => [`a${k}`, [k + 1]]));
  const page = reportPage(
    analyse(makeResults(Object.fromEntries(upFrom(0, 250).map((k) => [`i${k}`, row])))),
  );
  expect(page).toContain('420 figures are left out here');
  expect(page).toContain('of 2,000 rows are shown here');
  expect(page).toContain('7,000 pairwise tests are too many');
});
