import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM, launchChromium } from '../../scripts/chromium.js';

export const hasChromium = Boolean(CHROMIUM);

let browser: Browser | undefined;
afterAll(() => browser?.close());

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

/**
 * Opens a file, or the URL of a local server. The test fails if the page throws, opens a dialog, makes another request
 * or logs anything but a failed connection to that server.
 */
export async function openPage(source: string, options: BrowserContextOptions = {}) {
  browser ??= await launchChromium();
  const isServed = source.startsWith('http:');
  const url = isServed ? source : pathToFileURL(source).href;
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    offline: !isServed,
    ...options,
  });
  const troubles: string[] = [];
  context.on(
    'console',
    (message) => (isServed && /net::ERR_/.test(message.text())) || troubles.push(message.text()),
  );
  context.on('weberror', (error) => troubles.push(error.error().message));
  context.on('dialog', (dialog) => {
    troubles.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  context.on('request', (request) => {
    if (!request.url().startsWith(url) && !request.url().startsWith('blob:')) troubles.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** Whether the page is dark, and its texts whose contrast with their background is below WCAG's 4.5. */
export function contrastOf(page: Page) {
  return page.evaluate(() => {
    const luminance = (colour: string) =>
      (colour.match(/[\d.]+/g) ?? [])
        .slice(0, 3)
        .map((channel) => Number(channel) / 255)
        .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
        .reduce((sum, value, k) => sum + value * [0.2126, 0.7152, 0.0722][k], 0.05);
    const behind = (element: Element): number => {
      const { backgroundColor } = getComputedStyle(element);
      return backgroundColor === 'rgba(0, 0, 0, 0)'
        ? behind(element.parentElement as Element)
        : luminance(backgroundColor);
    };
    const illegible = [...document.querySelectorAll('body :not(title, option)')].filter((element) => {
      const hasText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
      if (!hasText || !element.checkVisibility()) return false;
      const { color, fill } = getComputedStyle(element);
      const ratio = luminance(element instanceof SVGElement ? fill : color) / behind(element);
      return Math.max(ratio, 1 / ratio) < 4.5;
    });
    return {
      isDark: behind(document.body) < 0.1,
      illegible: illegible.map(({ textContent }) => textContent),
    };
  });
}
