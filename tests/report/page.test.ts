import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { reportPage } from '../../src/report/page/page.js';
import type { Results } from '../../src/store/results.js';
import { contrastOf, hasChromium, openPage, PHONE } from '../support/browser.js';
import { workspace } from '../support/cli.js';
import { AWKWARD_LABELS, awkwardResults, makeResults, sweepResults, upFrom } from '../support/results.js';

const open = (results: Results, options = {}, device = {}) =>
  openPage(workspace().write('report.html', reportPage(analyse(results, options))), device);

/** Every mean and sd is different, and has its own digits. */
function manyResults(instances: number, algorithms: number) {
  const row = (instance: number) =>
    Object.fromEntries(
      upFrom(0, algorithms).map((k) => [
        `solver-${k}x`,
        upFrom(100_000 + 20_000 * instance - 997 * k, 3, 211 + k),
      ]),
    );
  return makeResults(
    Object.fromEntries(upFrom(0, instances).map((k) => [`city${k}_n1395_uncorr-similar-weights_05`, row(k)])),
  );
}

const hasPdfToText = !spawnSync('pdftotext', ['-v']).error;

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

  test.each([
    ['a sweep', sweepResults],
    ['awkward names', awkwardResults],
    ['long and wide names', wideResults],
  ])('no text leaves a figure of %s', async (_, results) => {
    const page = await open(results(), { baseline: results().settings[1].label });
    for (const font of ['Arial', 'DejaVu Sans']) {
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
      expect(
        spills.filter(({ pixels }) => pixels > 1),
        font,
      ).toEqual([]);
    }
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
    for (const part of ['#overview figure', '#table-summary']) {
      const box = await page.locator(part).boundingBox();
      expect(box && box.y + box.height, part).toBeLessThan(1600);
    }
    expect([
      (await page.locator('.notes').count()) > 5,
      await page.locator('.notes p:visible').count(),
    ]).toEqual([true, 0]);
    expect(await page.locator('#table-summary table').count()).toBe(1);
    const hidden = (box: Element) => box.scrollWidth - box.clientWidth;
    for (const box of await page.locator('.scroll').all()) expect(await box.evaluate(hidden)).toBe(0);

    const cell = page.locator(`#table-summary td[data-instance="${names[2]}"][data-label="s5"]`);
    expect(await cell.textContent()).toMatch(/^5615500\d ± 171467/);

    // On a phone a table scrolls in its box, and the page stays in place.
    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.locator('html').evaluate(hidden)).toBe(0);
  });

  test.skipIf(!hasPdfToText)('every column reaches the paper, under its heading', async () => {
    const page = await open(manyResults(2, 12));
    const cells = await page.locator('#table-summary td[data-label]').allTextContents();
    await page.addStyleTag({ content: 'section:not(#overview) { display: none }' });
    const { stdout } = spawnSync('pdftotext', ['-layout', '-', '-'], {
      input: await page.pdf({ format: 'A4' }),
      encoding: 'utf8',
    });
    const [, summary] = stdout.replace(/ +/g, ' ').split('Objective, mean');
    expect(cells).toHaveLength(24);
    for (const cell of cells) expect(summary).toContain(cell.replace(/[†?]/g, '').trim());
    for (const k of upFrom(0, 12)) expect(summary).toContain(`solver-${k}x`);
    expect(summary).toContain('Holm');
    expect(await page.locator('.for-print, .notes[open]').count()).toBe(0);
  });

  test('the headings of sixty rows stay in view, and a split table is sorted as one', async () => {
    const results = manyResults(60, 12);
    const html = reportPage(analyse(results)).replace(/<section id="instances">.*(?=<\/main>)/s, '');
    const page = await openPage(workspace().write('report.html', html));
    await page
      .locator('#table-summary tbody tr')
      .nth(45)
      .evaluate((row) => row.scrollIntoView({ block: 'center' }));
    expect((await page.locator('#table-summary thead').first().boundingBox())?.y).toBe(0);

    const names = results.instances.map(({ name }) => name);
    const order = async (id: string) => {
      await page.locator(`#${id} th button`).last().click();
      return page.locator(`#${id} tbody th`).allTextContents();
    };
    // By their text, 1,000,000 and more would come before 900,000.
    expect(await order('table-summary')).toEqual([...names, ...names]);
    expect(await order('table-summary')).toEqual([...names, ...names].reverse());
    expect(await page.locator('#table-summary [aria-sort=descending]').textContent()).toBe('solver-11x');
    expect(await order('table-summary')).toEqual([...names, ...names]);
    expect((await order('table-gaps')).slice(0, 61)).toEqual([...names.toReversed(), 'Mean']);
  });

  test('on a dark phone all text is legible, and a table that is cut off says so', async () => {
    const page = await open(manyResults(3, 5), { baseline: 'solver-1x' }, { ...PHONE, colorScheme: 'dark' });
    expect(await contrastOf(page)).toEqual({ isDark: true, illegible: [] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    const sizes = await page
      .locator('svg text')
      .evaluateAll((texts: SVGTextElement[]) =>
        texts.map(
          (text) =>
            Number.parseFloat(getComputedStyle(text).fontSize) *
            (text.ownerSVGElement?.getScreenCTM()?.a ?? 0),
        ),
      );
    expect(Math.min(...sizes)).toBeGreaterThan(8);
    const remark = await page
      .locator('#table-summary h3')
      .evaluate((title) => getComputedStyle(title, '::after').content);
    expect(remark).toContain('scrolls sideways');
  });

  test('failures are listed by their cause, each with its own output and the command that replays it', async () => {
    const results = makeResults({ 'my one': { mine: [null, null, null], other: [1, 2, 3] } });
    const errors = ['TypeError: no key', 'RangeError: <b>', 'TypeError: no key'];
    const runs = results.runs.map((run) =>
      run.error
        ? { ...run, error: `the command exited with code 1\nseed ${run.seed}\n${errors[run.seed - 1]}` }
        : run,
    );
    const html = reportPage(analyse({ ...results, runs }), {
      config: 'my study.json',
      hasOtherBudgets: true,
    });
    const page = await openPage(workspace().write('report.html', html));
    expect(await page.locator('.cause > summary').allInnerTexts()).toEqual([
      '2 × failed in mine: the command exited with code 1: TypeError: no key',
      '1 × failed in mine: the command exited with code 1: RangeError: <b>',
    ]);
    await page.click('.cause > summary');
    await page.click('.cause summary:text("seed 3")');
    expect(await page.locator('#failures :is(pre, code):visible').allInnerTexts()).toEqual([
      'the command exited with code 1\nseed 3\nTypeError: no key',
      "thieflab replay 'my study.json' --instance 'my one' --algorithm mine --seed 3 --time-limit 1",
    ]);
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

test('a sweep opens with its parameters, and has every figure', () => {
  const analysis = analyse(sweepResults());
  const page = reportPage(analysis);
  expect(/<h2>(.*?)<\/h2>/.exec(page)?.[1]).toBe('Parameters');
  const ids = [...page.matchAll(/<figure id="(.*?)"/g)].map(([, id]) => id);
  expect(ids.sort()).toEqual(
    figuresOf(analysis)[0]
      .map(({ name }) => name)
      .sort(),
  );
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
