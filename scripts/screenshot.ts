// Draws the README's picture from the example's report: npm start && npx tsx scripts/screenshot.ts
import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { startChromium } from '../test/support/browser.js';

const REPORT = 'results/hr-assistant/four-step/report.html';
const WIDTH = 1200;

const browser = await startChromium();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 1600 }, deviceScaleFactor: 1.5 });
  await page.goto(`${pathToFileURL(REPORT)}#/runs?status=fail&search=laptop`);
  await page.locator('.exchange a').first().click();
  await page.locator('.step-row[aria-expanded=true]').click();
  await page.mouse.move(0, 0);
  const steps = await page.locator('.waterfall').boundingBox();
  if (!steps) throw new Error('The run has no steps to show.');
  mkdirSync('docs/images', { recursive: true });
  const clip = { x: 0, y: 0, width: WIDTH, height: steps.y + steps.height + 24 };
  await page.screenshot({ path: 'docs/images/fact-grid.png', clip });
} finally {
  await browser.close();
}
