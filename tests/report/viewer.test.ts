import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { readInstance } from '../../src/formats/instance-file.js';
import type { Problem } from '../../src/problem/problem.js';
import { ttp } from '../../src/problem/ttp.js';
import { journeyOf } from '../../src/report/viewer/browser/journey.js';
import { pageData } from '../../src/report/viewer/page-data.js';
import { viewerPage } from '../../src/report/viewer/viewer.js';
import { contrastOf, hasChromium, openPage, PHONE } from '../support/browser.js';
import { workspace } from '../support/cli.js';
import { awkwardInstances } from '../support/instances.js';

test('the thief ends at the plain objective', () => {
  fc.assert(
    fc.property(awkwardInstances(), (instance) => {
      const { count } = instance.cities;
      let room = instance.capacity;
      const picked = Uint8Array.from(instance.items.weight, (weight, item) => {
        const take = item % 3 > 0 && weight <= room;
        if (take) room -= weight;
        return Number(take);
      });
      const solution = { tour: Int32Array.from({ length: count }, (_, k) => (count - k) % count), picked };
      const score = ttp.score(instance, solution);
      const data = pageData(instance, ttp, [{ ...solution, ...score }], [0]);
      const { gain, load, distance } = journeyOf(data, 0);
      expect(gain[count]).toBeCloseTo(score.objective, 6);
      expect([load[count], distance[count]]).toEqual([score.weight, score.length]);
      expect(data.quantities).toEqual(['distance', 'time', 'load', 'speed', 'gain']);
    }),
    { seed: 1 },
  );
});

/** A plus sign of cities with city 2 in the middle, which is therefore the middle of the map. */
const PLUS = `PROBLEM NAME: plus
DIMENSION: 5
NUMBER OF ITEMS: 3
CAPACITY OF KNAPSACK: 10
MIN SPEED: 0.5
MAX SPEED: 1
RENTING RATIO: 1
EDGE_WEIGHT_TYPE: CEIL_2D
NODE_COORD_SECTION
1 0 30
2 40 30
3 40 60
4 80 30
5 40 0
ITEMS SECTION
1 500 10 2
2 7 9 2
3 1 1 4
`;

async function view(instanceFile: string, instance: string, solution: string, ...flags: string[]) {
  const folder = workspace({ [instanceFile]: instance, 'a.sol': solution, 'b.sol': '[1,3,2,4,5]\n[2,3]' });
  const { code, stderr } = await folder.run('view', instanceFile, 'a.sol', '--out', 'view.html', ...flags);
  expect(code, stderr).toBe(0);
  return openPage(folder.path('view.html'));
}

/** Each solution is its cities from 1, and a flag for each item. */
function open(solutions: number[][][], { text = PLUS, problem = ttp as Problem, device = {} } = {}) {
  const folder = workspace({ 'plus.ttp': text });
  const [first, against] = solutions.map(([tour, picked]) => ({
    solutions: [{ tour: Int32Array.from(tour, (city) => city - 1), picked: Uint8Array.from(picked) }],
    origin: '<i>',
  }));
  const html = viewerPage({ instance: readInstance(folder.path('plus.ttp')), problem, ...first, against });
  return openPage(folder.write('view.html', html), device);
}

const HEAVY = [
  [1, 2, 3, 4, 5],
  [1, 0, 0],
];
const LIGHT = [
  [1, 2, 3, 4, 5],
  [0, 0, 1],
];

async function middleOf(page: Page) {
  const box = (await page.locator('#map').boundingBox()) ?? expect.unreachable();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** How many pixels of a canvas have one of the style sheet's colours. */
const pixelsOf = (page: Page, canvas: string, colour: string) =>
  page.locator(canvas).evaluate(async (element: HTMLCanvasElement, name) => {
    await new Promise(requestAnimationFrame);
    const hex = getComputedStyle(element).getPropertyValue(name);
    const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
    const copy = new OffscreenCanvas(element.width, element.height).getContext(
      '2d',
    ) as OffscreenCanvasRenderingContext2D;
    copy.drawImage(element, 0, 0);
    const { data } = copy.getImageData(0, 0, element.width, element.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] > 128 && wanted.every((value, k) => Math.abs(data[at + k] - value) < 4)) count++;
    return count;
  }, colour);

const shown = (page: Page, selector: string) =>
  expect.poll(() => page.textContent(selector), { timeout: 20_000 });
const picture = (page: Page) => page.locator('#map').evaluate((map: HTMLCanvasElement) => map.toDataURL());

describe.skipIf(!hasChromium)('in Chromium', () => {
  test('hovering, panning, zooming, colouring and playing', async () => {
    const page = await view("a&b's.ttp", PLUS, '[1,2,3,4,5]\n[1]');
    expect(await page.textContent('h1')).toBe("a&b's");
    // 40 at full speed, then 30 + 50 + 50 + 50 at half speed.
    expect(await page.textContent('dd')).toBe('100.00');
    await shown(page, '#gain-now').toBe('100');

    expect(await page.textContent('dl')).toContain('Rent400Travel time400');

    const [x, y] = await middleOf(page);
    await page.mouse.move(x, y);
    await shown(page, '#details').toMatch(
      /^City 2.*Load on leaving10Speed on leaving0.5Objective so far460.*150010picked279left$/,
    );

    await page.mouse.down();
    await page.mouse.move(x + 50, y + 20);
    await page.mouse.up();
    await page.mouse.move(x, y);
    expect(await page.isVisible('#details')).toBe(false);
    await page.click('#closer');
    await page.mouse.move(x + 100, y + 40);
    expect(await page.isVisible('#details')).toBe(true);

    await page.click('#fit');
    for (const change of [() => page.selectOption('#measure', 'speed'), () => page.uncheck('#picked')]) {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const before = await picture(page);
      await change();
      await expect.poll(() => picture(page), { timeout: 20_000 }).not.toBe(before);
    }

    await page.fill('#slider', '2');
    await shown(page, '#where').toBe('Stop 3 of 5: city 3 · distance 70 · time 100');
    await shown(page, '#gain-now').toBe('400');
    await page.click('#play');
    await shown(page, '#where').not.toMatch(/distance 70 /);
    await shown(page, '#play').toBe('Pause');
  });

  test('on a phone the map and Play are on one screen, and a tap shows both cities of one place', async () => {
    const page = await open([HEAVY, LIGHT], {
      text: PLUS.replace('3 40 60', '3 40 30').replace('4 80 30', '4 80 60'),
      device: PHONE,
    });
    const [map, play] = await Promise.all(['#map', '#play'].map((id) => page.locator(id).boundingBox()));
    expect(map?.height).toBeGreaterThan(250);
    expect(play && play.y + play.height).toBeLessThan(PHONE.viewport.height);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    await page.tap('#map');
    await shown(page, '#where').toContain('city 2');
    expect(await page.locator('#details b').allInnerTexts()).toEqual(['City 2', 'City 3']);
    expect(await page.isVisible('#details')).toBe(true);
  });

  test('the keyboard inspects cities, and a resized window keeps the zoom', async () => {
    const page = await open([HEAVY]);
    const cityAfter = async (key: string) => {
      await page.keyboard.press(key);
      return page.locator('#details:visible b').allInnerTexts();
    };
    await page.focus('#map');
    expect([await cityAfter('Enter'), await cityAfter('n'), await cityAfter('Escape')]).toEqual([
      ['City 2'],
      ['City 3'],
      [],
    ]);
    await shown(page, '#where').toContain('city 3');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    expect(await cityAfter('ArrowRight')).toEqual(['City 4']);
    await page.fill('#city', '5');
    await shown(page, '#details b').toBe('City 5');
    await page.keyboard.press('Escape');

    // One press moves city 2 by 60 pixels, and the zoom doubles that.
    await page.focus('#map');
    for (const key of ['ArrowLeft', '+']) await page.keyboard.press(key);
    const fitted = () =>
      page
        .locator('#map')
        .evaluate(({ clientWidth, clientHeight }) =>
          Math.min((clientWidth - 56) / 80, (clientHeight - 56) / 60),
        );
    const before = await fitted();
    await page.setViewportSize({ width: 1000, height: 600 });
    const [x, y] = await middleOf(page);
    await page.mouse.move(x + (120 * (await fitted())) / before, y);
    expect(await page.locator('#details:visible b').allInnerTexts()).toEqual(['City 2']);
  });

  test('a comparison says why one wins, and shows the edges and items that differ', async () => {
    const page = await view('plus.ttp', PLUS, '[1,2,3,4,5]\n[1]', '--against', 'b.sol');
    // A: 500 − (40 + 2·180). B: 8 − (50 + 30 + 40/0.55 + 2·100), on a tour as long as A's.
    expect(await page.textContent('#answer')).toBe(
      "A is better by 444.73. It gains 492.00 by more profit, and loses 47.27 by being slowed more by its load. B has 3 of A's 5 edges, 1 of them in the opposite direction. A picks 1 item that B leaves, and B picks 2 that A leaves.",
    );
    expect(await page.innerText('#facts')).toMatch(
      /Objective\s100.00\s−344.73\s−444.73.*Travel time\s400\s352.73\s−47.27/s,
    );
    expect((await page.innerText('#items')).split(/\s+/).slice(7).join(' ')).toBe(
      'A 1 2 500 10 180 B 2 2 7 9 140 B 3 4 1 1 100',
    );
    for (const [canvas, colour] of [
      ['#map', '--accent'],
      ['#map', '--orange'],
      ['#map', '--faint-green'],
      ['#load', '--accent'],
      ['#load', '--orange'],
    ])
      expect(await pixelsOf(page, canvas, colour), `${canvas} ${colour}`).toBeGreaterThan(150);
    await page.click('#items button');
    await shown(page, '#details').toMatch(/^City 2ABStop23.*150010only A279only B$/);
    await shown(page, '#load-now').toBe('109');
    await page.selectOption('#side', '1');
    await page.fill('#slider', '1');
    await shown(page, '#where').toMatch(/^B · Stop 2 of 5: city 3/);

    const same = await open([HEAVY, HEAVY]);
    expect(await same.textContent('#answer')).toBe(
      'Both have the same objective. The tour is the same. Both pick the same items.',
    );
    expect(await pixelsOf(same, '#map', '--orange')).toBe(0);
  });

  test("another problem's page has its own words, direction and figures, and no rent", async () => {
    const cost: Problem = {
      ...ttp,
      better: 'lower',
      words: { title: 'a problem of costs', objective: '<b>cost' },
      score: (instance, solution) => ({
        objective: ttp.score(instance, solution).weight,
        profit: 0,
        weight: 0,
        time: 0,
        length: 0,
      }),
    };
    const page = await open([HEAVY, LIGHT], { problem: cost });
    expect(await page.textContent('#answer')).toMatch(/^B is better by 9. The tour is the same./);
    await page.fill('#city', '2');
    expect(await page.innerText('body')).toContain('<b>cost');
    expect(await page.innerText('body')).not.toMatch(/rent|time|speed|so far\s+500/i);

    const path: Problem = {
      ...ttp,
      score: () => ({ objective: 500, profit: 500, weight: 10, time: 120, length: 80 }),
    };
    const walk = await open(
      [
        [
          [1, 2, 4],
          [1, 0, 0],
        ],
      ],
      { problem: path },
    );
    await shown(walk, '#where').toBe('Stop 3 of 3: city 4 · distance 80 · time 120');
    await shown(walk, '#gain-now').toBe('500');
    await walk.fill('#city', '5');
    await shown(walk, '#details').toBe('City 5Stopnot visited');
  });

  test('the page and its canvases follow the dark theme', async () => {
    const page = await open([HEAVY]);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await contrastOf(page)).toMatchObject({ isDark: true, illegible: [] });
    await expect.poll(() => pixelsOf(page, '#map', '--ink')).toBeGreaterThan(80);
    expect(await pixelsOf(page, '#load', '--accent')).toBeGreaterThan(150);
  });

  test('choosing a point of a front shows its tour and packing', async () => {
    const front = '1 2 3 4 5\n1 0 0\n\n1 2 3 4 5\n0 0 0\n\n1 5 4 3 2\n1 0 0\n';
    const page = await view('plus.ttp', PLUS, front, '--problem', 'bttp');
    await shown(page, 'dl').toMatch(/Solution2 of 3Profit500Travel time260.*Items1 of 3$/);
    await page.fill('#slider', '1');
    await shown(page, '#where').toMatch(/^Stop 2 of 5: city 5/);
    await page.locator('#front circle').nth(2).click();
    await shown(page, 'dl').toMatch(/Solution3 of 3Profit500Travel time400/);
    await shown(page, '#where').toMatch(/^Stop 2 of 5: city 2/);
    await page.fill('#point', '0');
    await shown(page, '#load-now').toBe('0');
  });

  test('a TSP without coordinates, and a single city', async () => {
    const header = 'TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n';
    const tsp = await view('three.tsp', `${header}EDGE_WEIGHT_SECTION\n3 4 5\nEOF\n`, '[1,3,2]');
    expect(await tsp.textContent('header')).toMatch(/put on a circle.*Tour length12$/);
    await shown(tsp, '#where').toBe('Back at city 1 · distance 12');

    const alone = PLUS.replace('DIMENSION: 5', 'DIMENSION: 1').replace('ITEMS: 3', 'ITEMS: 0');
    const single = await view('one.ttp', alone.replace(/2 40 30.*/s, 'ITEMS SECTION\n'), '[1]\n[]');
    await single.click('#play');
    await shown(single, '#where').toBe('Back at city 1 · distance 0 · time 0');
  });
});

test("stored runs are compared with another label's best, or with a file", async () => {
  const folder = workspace({
    'plus.ttp': PLUS,
    'theirs.sol': '[1,5,4,3,2]\n[1]',
    'c.json': { instances: ['plus.ttp'], algorithms: ['dh', 'rls'], seeds: 2, maxEvaluations: 20 },
  });
  await folder.run('run', 'c.json', '--workers', '1');
  const [label, file, neither] = await Promise.all(
    [['dh', '--seed', '2'], ['theirs.sol'], ['nobody']].map((flags) =>
      folder.run('view', 'c.json', '--against', ...flags),
    ),
  );
  expect(label.stdout).toMatch(/A<\/b> rls, seed 2, 20 evaluations · .*B<\/b> dh, seed 2, 20 evaluations/);
  expect(file.stdout).toMatch(/B<\/b> theirs.sol.*<td>240.00<\/td>/s);
  expect([neither.code, neither.stderr]).toEqual([
    2,
    expect.stringContaining('neither a file nor a label. The experiment has dh and rls'),
  ]);
});
