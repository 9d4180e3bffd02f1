import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { score } from '../../src/problem/objective.js';
import { ttp } from '../../src/problem/ttp.js';
import { packedTour, statesAlong } from '../../src/report/viewer/browser/journey.js';
import { pageData } from '../../src/report/viewer/viewer.js';
import { hasChromium, openPage } from '../support/browser.js';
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
      const states = statesAlong(packedTour(pageData(instance, ttp, [solution], []), 0));
      const { objective, weight, length } = score(instance, solution);
      expect(states.objective[count]).toBeCloseTo(objective, 6);
      expect([states.load[count], states.distance[count]]).toEqual([weight, length]);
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
  const folder = workspace({ [instanceFile]: instance, 'a.sol': solution });
  const { code, stderr } = await folder.run('view', instanceFile, 'a.sol', '--out', 'view.html', ...flags);
  expect(code, stderr).toBe(0);
  return openPage(folder.path('view.html'));
}

const shown = (page: Page, selector: string) =>
  expect.poll(() => page.textContent(selector), { timeout: 20_000 });
const picture = (page: Page) => page.locator('#map').evaluate((map: HTMLCanvasElement) => map.toDataURL());

describe.skipIf(!hasChromium)('in Chromium', () => {
  test('hovering, panning, zooming, colouring and playing', async () => {
    const page = await view("a&b's.ttp", PLUS, '[1,2,3,4,5]\n[1]');
    expect(await page.textContent('h1')).toBe("a&b's");
    // 40 at full speed, then 30 + 50 + 50 + 50 at half speed.
    expect(await page.textContent('dd')).toBe('100.00');
    await shown(page, '#objective-now').toBe('100');

    const box = (await page.locator('#map').boundingBox()) ?? expect.unreachable();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.mouse.move(x, y);
    await shown(page, '#details').toMatch(/^City 2.*load 10 at speed 0.5.*so far 460.*150010picked279left$/);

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
    await shown(page, '#where').toBe('Stop 3 of 5: city 3 · distance 70');
    await shown(page, '#objective-now').toBe('400');
    await page.click('#play');
    await shown(page, '#where').not.toMatch(/distance 70$/);
    await shown(page, '#play').toBe('Pause');
  });

  test('choosing a point of a front shows its tour and packing', async () => {
    const front = '1 2 3 4 5\n1 0 0\n\n1 2 3 4 5\n0 0 0\n\n1 5 4 3 2\n1 0 0\n';
    const page = await view('plus.ttp', PLUS, front, '--problem', 'bttp');
    await shown(page, 'dl').toMatch(/Solution2 of 3Profit500Time260.*Items1 of 3$/);
    await page.fill('#slider', '1');
    await shown(page, '#where').toMatch(/^Stop 2 of 5: city 5/);
    await page.locator('#front circle').nth(2).click();
    await shown(page, 'dl').toMatch(/Solution3 of 3Profit500Time400/);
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
    await shown(single, '#where').toBe('Back at city 1 · distance 0');
  });
});
