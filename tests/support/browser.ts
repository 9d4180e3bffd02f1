import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM, launchChromium } from '../../scripts/chromium.js';

export const hasChromium = Boolean(CHROMIUM);

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a file. The test fails if the page logs anything, throws, opens a dialog or makes a request. */
export async function openPage(path: string) {
  browser ??= await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true });
  const url = pathToFileURL(path).href;
  const troubles: string[] = [];
  page.on('console', (message) => troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('dialog', (dialog) => {
    troubles.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on('request', (request) => {
    if (request.url() !== url && !request.url().startsWith('blob:')) troubles.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(url);
  return page;
}
