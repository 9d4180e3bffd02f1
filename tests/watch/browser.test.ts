import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serve } from '../../dist/src/watch/server.js';
import { contrastOf, hasChromium, openPage, PHONE } from '../support/browser.js';
import { workspace } from '../support/cli.js';
import { DB, experiment, TRIANGLE, until } from '../support/experiments.js';
import { madeUpPlan, store } from './served.js';

const LABEL = '<img src=x onerror=alert(1)> & co';

/** Its first seed ends at once and its second fails. The third has a best so far, and waits for the file `go`. */
const SOLVER = `case $1 in
  2) echo '<script>alert(2)</script>' >&2; exit 3;;
  3) echo 83 >> "$3"; while [ ! -e "$4" ]; do sleep 0.1; done;;
esac
printf '[1,2,3]\\n[2]\\n' > "$2"`;

/** The server gives way to every other process, and so is slow while other tests fill the cores. */
const PATIENT = { timeout: 180_000 };

const shown = (page: Page, selector: string) =>
  expect.poll(() => page.innerText(selector), { timeout: 40_000 });

/** Headless Chromium never hides a tab, so the page is told that it is hidden. */
const hide = (page: Page) => page.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));

async function startWatched(space: ReturnType<typeof experiment>, command: string, ...flags: string[]) {
  const run = space.start([command, 'c.json', '--workers', '1', '--watch', '--port', '0', ...flags]);
  onTestFinished(() => void run.child.kill());
  await until(() => run.output.stdout.includes('\n') || run.child.exitCode !== null);
  const [url] = run.output.stdout.split('\n');
  expect(url, run.output.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  return { run, url };
}

async function startRun() {
  const space = experiment({}, { 'solver.sh': SOLVER });
  const command = ['sh', './solver.sh', '{seed}', '{solution}', '{trace}', `${space.dir}/results/go`];
  space.configure({ algorithms: ['rls', { label: LABEL, command }], seeds: 3, timeLimitSeconds: 100 });
  const started = await startWatched(space, 'run');
  await until(() => space.stored() === 5);
  return { space, ...started };
}

describe.skipIf(!hasChromium)('in Chromium', () => {
  it('follows a real run to its end, on a second page that is hidden too', PATIENT, async () => {
    const { space, run, url } = await startRun();
    const page = await openPage(url);
    const second = await openPage(url);
    await hide(second);
    await page.locator('#workers tr', { hasText: LABEL }).getByText('83', { exact: true }).waitFor();
    await page.click('#failures .cause > summary');
    await page.click('#failures .cause details summary');
    expect(await page.innerText('#failures pre')).toContain('<script>alert(2)</script>');
    expect(await page.innerText('#failures code')).toBe(
      `thieflab replay c.json --instance triangle --algorithm '${LABEL}' --seed 2`,
    );

    await page.selectOption('#choose-baseline', 'rls');
    await page.locator('#table-baseline').waitFor();
    await page.click('#choose-instances summary');
    await page.check('#choose-instances-0');
    await page.locator('#command', { hasText: '--instances triangle --baseline rls' }).waitFor();
    expect(page.url()).toBe(`${url}?baseline=rls&instances=triangle`);
    await page.click('.state');

    await page.locator('#table-summary td[data-label^="<img"]').click();
    const [viewer] = await Promise.all([
      page.context().waitForEvent('page'),
      page.click('#runs a:text("Compare")'),
    ]);
    expect(await viewer.innerText('header')).toMatch(
      /A <img.*& co, seed 1.*B rls, seed \d.*the same objective/s,
    );
    await viewer.close();
    await page.keyboard.press('Escape');

    space.write('c.json', readFileSync(space.path('c.json'), 'utf8').replace(/"seeds": ?3/, '"seeds":4'));
    await shown(page, '#progress').toContain('c.json has changed since its plan was stored');

    // The workers' table and a warning above this section go when the run ends.
    const place = () => page.locator('#results').evaluate((section) => section.getBoundingClientRect().top);
    await page.locator('#results').evaluate((section) => section.scrollIntoView());
    const before = await place();
    space.write('results/go', '');
    expect((await run.finished).code).toBe(1);
    for (const each of [page, second]) {
      await shown(each, '#notice').toMatch(
        /^The command has ended.*thieflab report c.json .*writes the final report/,
      );
      expect(await each.innerText('#progress')).toMatch(/Finished.*Done\s+5\s+Failed\s+1\s+Left\s+0/s);
      expect(await each.innerText('#report header')).toContain('5 of 6 runs done');
      expect(await each.isDisabled('#choose-baseline')).toBe(true);
    }
    expect(Math.abs((await place()) - before)).toBeLessThan(1.5);
    expect(await page.locator('#failures details[open]').count()).toBe(2);
    expect(readdirSync(space.path('results')).sort()).toEqual(['c.sqlite', 'go']);

    const [, ...words] = (await page.innerText('#command code')).split(' ');
    await space.run(...words);
    const saved = await openPage(space.path('results/c.html'));
    expect(await saved.innerText('#answer')).toContain('c.json has changed since its plan was stored');
    expect(await saved.textContent('#failures .cause')).toBe(await page.textContent('#failures .cause'));
  });

  it('says when the run is killed, and follows the next server on its port', PATIENT, async () => {
    const { space, run, url } = await startRun();
    const page = await openPage(url);
    await shown(page, '#progress').toContain('Running');
    await until(() => existsSync(space.path(`${DB}-activity`)));
    run.child.kill('SIGKILL');
    space.write('results/go', '');
    // The server shares the run's standard error, so this waits for its end too.
    await run.finished;
    await shown(page, '#notice').toMatch(
      /^This page has lost its server.*--out results.c.html writes the final report/,
    );
    expect(await page.innerText('#live')).not.toMatch(/Running|Worker|Time left/);
    expect(await page.locator('#controls :is(input, select):enabled, #report td[tabindex]').count()).toBe(0);

    const watch = space.start(['watch', 'c.json', '--port', new URL(url).port]);
    onTestFinished(() => void watch.child.kill());
    await shown(page, '#progress').toContain('No worker is reporting');
    expect([await page.isVisible('#notice'), await page.isEnabled('#choose-baseline')]).toEqual([
      false,
      true,
    ]);
    await hide(page);
    watch.child.kill('SIGINT');
    expect((await watch.finished).code).toBe(0);
    await shown(page, '#notice').toContain('lost its server');
  });

  it("counts the runs of a tuning's closing test, and ends with no best so far", PATIENT, async () => {
    // The higher level wins. On the test instance, the third run waits for the file `go`.
    const solver = `if grep -q 'PROBLEM NAME: other' "$1"; then
  echo >> "$4.count"; [ $(wc -l < "$4.count") -lt 3 ] || while [ ! -e "$4" ]; do sleep 0.1; done
fi
[ $3 = 2 ] && items=2; printf '[1,2,3]\\n[%s]\\n' "$items" > "$2"`;
    const space = experiment(
      {},
      { 'solver.sh': solver, 'other.ttp': TRIANGLE.replace('triangle', 'other').replace('2 100', '2 90') },
    );
    const command = ['sh', './solver.sh', '{instance}', '{solution}', '{level}', `${space.dir}/results/go`];
    space.configure({
      algorithms: [{ label: 'own', command, sweep: { level: [0, 1, 2] } }],
      testInstances: ['other.ttp'],
      seeds: 3,
      timeLimitSeconds: 100,
    });
    const { run, url } = await startWatched(space, 'tune', '--max-runs', '9');
    const page = await openPage(url);
    await shown(page, '#tunings').toMatch(
      /Testing own level=2 against the defaults: 2 of at most \d+ runs ended/,
    );
    const planned = Number(/at most (\d+) runs ended/.exec(await page.innerText('#tunings'))?.[1]);
    expect(await page.innerText('#progress')).toMatch(new RegExp(`Left, at most\\s+${planned - 2}\\s`));
    space.write('results/go', '');
    await run.finished;
    await shown(page, '#progress').toContain('Finished');
    expect(await page.innerText('#live')).not.toMatch(/so far|in the race/i);
    expect(readFileSync(space.path('results/go.count'), 'utf8')).toHaveLength(planned);
  });

  it('is used by keyboard, keeps a sorted table and the focus, and is legible on a dark phone', async () => {
    const database = workspace().path('c.sqlite');
    const matrix = madeUpPlan();
    store(database, matrix, { 0: 10, 3: 20, 6: 5, 9: 6, 10: 'no memory' });
    const { url, finish } = await serve({ source: database, database }, 0);
    onTestFinished(finish);
    const page = await openPage(url, { ...PHONE, colorScheme: 'dark' });
    await page.locator('#table-summary th button').last().press('Enter');
    expect(await page.locator('#table-summary tbody th').allInnerTexts()).toEqual(['two', 'one']);
    for (const key of ['Tab', 'ArrowRight']) await page.keyboard.press(key);
    store(database, matrix, { 1: 11 });
    await shown(page, '#report header').toContain('5 of 12 runs done');
    expect(await page.locator('#table-summary tbody th').allInnerTexts()).toEqual(['two', 'one']);
    await page.keyboard.press('Enter');
    await shown(page, '#run-list').toMatch(/^b on two.*failed: no memory/s);
    await page.click('#run-list summary');
    expect(await page.innerText('#run-list code')).toBe(
      'thieflab replay CONFIG --instance two --algorithm b --seed 2',
    );
    expect(await contrastOf(page)).toEqual({ isDark: true, illegible: [] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  });
});
