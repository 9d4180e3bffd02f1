// The report of 100,000 runs in four shapes, and the viewer on 33,810 cities. Needs Chromium.

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../chromium.js';
import { costText, Lab } from './lab.js';
import { dataPath, runParts, verdict } from './measure.js';
import { type Shape, writeSyntheticStore } from './synthetic-store.js';

const lab = new Lab();

function reportOn(shape: Shape): void {
  const database = join(lab.folder, `${shape.settings}-${shape.seeds}.sqlite`);
  writeSyntheticStore(database, shape);
  console.log(`${shape.instances} instances × ${shape.settings} settings × ${shape.seeds} seeds`);
  for (const format of ['text', 'json', 'html']) {
    const out = join(lab.folder, `report.${format}`);
    const call = lab.call(['report', database, '--format', format, '--out', out]);
    verdict(format, costText(call), 'under 10 s and 1 GB', call.seconds < 10 && call.megabytes < 1000);
    const { size } = statSync(out);
    if (format === 'html') verdict('page', `${(size / 1e6).toFixed(1)} MB`, 'under 10 MB', size < 1e7);
  }
}

/** Runs in the page: the 90th percentile of the time between frames, in ms, while it plays or zooms. */
async function frameTime(action: string): Promise<number> {
  const frame = (): Promise<number> => new Promise(requestAnimationFrame);
  if (action === 'playing') document.getElementById('play')?.click();
  const stamps = [await frame()];
  while (stamps.length <= 120) {
    const wheel = new WheelEvent('wheel', { deltaY: -8, clientX: 400, clientY: 400 });
    if (action === 'zooming') document.getElementById('map')?.dispatchEvent(wheel);
    stamps.push(await frame());
  }
  const gaps = stamps.slice(1).map((stamp, k) => stamp - stamps[k]);
  return gaps.sort((a, b) => a - b)[Math.floor(0.9 * gaps.length)];
}

async function viewer(): Promise<void> {
  const name = 'pla33810_n338090_uncorr_10';
  const out = join(lab.folder, 'viewer.html');
  const files = [dataPath('cec2014', `${name}.ttp`), dataPath('solutions', `${name}.sol`)];
  lab.call(['view', ...files, '--out', out]);
  const browser = await launchChromium();
  try {
    for (const action of ['playing', 'zooming']) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await page.goto(pathToFileURL(out).href);
      const ms = await page.evaluate(frameTime, action);
      verdict(
        `${action} on ${name}`,
        `9 frames in 10 within ${ms.toFixed(0)} ms`,
        '30 frames a second',
        ms < 34,
      );
      await page.close();
    }
  } finally {
    await browser.close();
  }
}

await runParts({
  study: () => reportOn({ instances: 100, settings: 10, seeds: 100 }),
  sweep: () => reportOn({ instances: 100, settings: 100, seeds: 10 }),
  grid: () => reportOn({ instances: 10, settings: 10_000, seeds: 1 }),
  ties: () => reportOn({ instances: 33, settings: 100, seeds: 30, tied: true }),
  viewer,
});
