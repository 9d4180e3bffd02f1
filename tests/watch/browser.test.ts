import { existsSync, readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { CHROMIUM, launchChromium } from '../../scripts/chromium.js';
import { DB, experiment, until } from '../support/experiments.js';

const LABEL = '<img src=x onerror=alert(1)> & co';

/** Its first seed ends at once and its second fails. The third has a best so far, and waits for the file `go`. */
const SOLVER = `case $1 in
  2) echo '<script>alert(2)</script>' >&2; exit 3;;
  3) echo 83 >> "$3"; while [ ! -e "$4" ]; do sleep 0.1; done;;
esac
printf '[1,2,3]\\n[2]\\n' > "$2"`;

/** The server gives way to every other process, and so is slow while other tests fill the cores. */
const PATIENT = { timeout: 180_000 };

async function startRun() {
  const space = experiment({}, { 'solver.sh': SOLVER });
  const command = ['sh', './solver.sh', '{seed}', '{solution}', '{trace}', `${space.dir}/results/go`];
  space.configure({ algorithms: ['rls', { label: LABEL, command }], seeds: 3, timeLimitSeconds: 100 });
  const run = space.start(['run', 'c.json', '--workers', '1', '--watch', '--port', '0']);
  onTestFinished(() => void run.child.kill());
  await until(() => run.output.stdout.includes('\n') || run.child.exitCode !== null);
  const [url] = run.output.stdout.split('\n');
  expect(url, run.output.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  await until(() => space.stored() === 5);
  return { space, run, url };
}

it.skipIf(!CHROMIUM)('follows a real run in a browser, to its end', PATIENT, async () => {
  const { space, run, url } = await startRun();
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1280, height: 700 } });
  context.setDefaultTimeout(90_000);
  const troubles: string[] = [];
  context.on('console', (message) => troubles.push(message.text()));
  context.on('weberror', (error) => troubles.push(error.error().message));
  context.on('dialog', (dialog) => troubles.push(dialog.message()));
  context.on('request', (request) => request.url().startsWith(url) || troubles.push(request.url()));
  const page = await context.newPage();
  await page.goto(url);
  await page.locator('#workers tr', { hasText: LABEL }).getByText('83', { exact: true }).waitFor();
  await page.click('#failures summary');
  expect(await page.innerText('#failures')).toContain('<script>alert(2)</script>');

  await page.selectOption('#choose-baseline', 'rls');
  await page.locator('#table-baseline').waitFor();
  await page.click('#choose-instances summary');
  await page.check('#choose-instances-0');
  await page.locator('#command', { hasText: '--instances triangle --baseline rls' }).waitFor();
  expect(page.url()).toBe(`${url}?baseline=rls&instances=triangle`);
  await page.click('.state');

  await page.locator('#table-summary td[data-label^="<img"]').click();
  const [viewer] = await Promise.all([context.waitForEvent('page'), page.click('#runs a:text("Seed 1")')]);
  expect(await viewer.innerText('header')).toMatch(/& co, seed 1.*Objective\s+83\.00/s);
  await viewer.close();
  await page.keyboard.press('Escape');

  // The workers' table and a warning above this section go when the run ends.
  const place = () => page.locator('#results').evaluate((section) => section.getBoundingClientRect().top);
  await page.locator('#results').evaluate((section) => section.scrollIntoView());
  const before = await place();
  space.write('results/go', '');
  await page.locator('#ended').waitFor();
  expect(await page.innerText('#progress')).toMatch(/Finished.*Done\s+5\s+Failed\s+1\s+Left\s+0/s);
  expect(await page.innerText('#report header')).toContain('5 of 6 runs done');
  expect(Math.abs((await place()) - before)).toBeLessThan(1.5);
  expect(await page.locator('#failures details[open]').count()).toBe(1);
  expect((await run.finished).code).toBe(1);
  expect(readdirSync(space.path('results')).sort()).toEqual(['c.sqlite', 'go']);
  expect(troubles).toEqual([]);
});

it('stops serving when the run is killed, and a separate watch then shows no worker', PATIENT, async () => {
  const { space, run, url } = await startRun();
  const watch = space.start(['watch', 'c.json', '--port', '0']);
  onTestFinished(() => void watch.child.kill());
  await until(() => watch.output.stdout.includes('\n') && existsSync(space.path(`${DB}-activity`)));
  const page = async () => (await fetch(`${watch.output.stdout.trim()}?instances=none`)).text();
  expect(await page()).toContain('<table><thead><tr><th scope="col">Worker');

  run.child.kill('SIGKILL');
  space.write('results/go', '');
  // The server shares the run's standard error, so this waits for its end too.
  await run.finished;
  await expect(fetch(url)).rejects.toThrow();
  expect(await page()).toContain('No worker is reporting');
  watch.child.kill('SIGINT');
  expect((await watch.finished).code).toBe(0);
});
