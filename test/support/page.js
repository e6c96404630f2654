import { join } from 'node:path';
import { expect } from 'vitest';
import { expectAccessible } from './browser.js';
import { scratch } from './helpers.js';

export const SIZES = { desktop: { width: 1360, height: 900 }, phone: { width: 375, height: 740 } };

export const press = (page, name) =>
  page
    .getByRole('button', { name, exact: typeof name === 'string' })
    .first()
    .click();
export const unfold = (page, name) => page.locator('summary', { hasText: name }).first().click();
export const answered = (page, words) => page.locator('.findings.done .answer', { hasText: words }).waitFor();
export const row = (page, name) => page.locator('tr', { hasText: name }).first();

/** Follows a link of the page's bar, from under its menu if need be. */
export async function go(page, name) {
  const link = page.locator('nav').getByRole('link', { name, exact: true });
  if (!(await link.isVisible())) await unfold(page, 'For analysts');
  await link.click();
}

export function drop(page, name, text) {
  return page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, text },
  );
}

export async function downloaded(page, button, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  const path = join(scratch(), name);
  await download.saveAs(path);
  return path;
}

/** Accessible, no wider than the screen, and with no word of a terminal. */
export async function expectSound(page) {
  await page.locator('.findings.running').waitFor({ state: 'detached' });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  expect(await page.locator('main').innerText()).not.toMatch(/ --[a-z]/);
}
