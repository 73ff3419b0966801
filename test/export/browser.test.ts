// The two formats that a browser reads.
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { describeLimit } from '../../server/src/design/wording';
import { match } from '../support/specs';
import { inputOf, trueWidth } from './designs';
import { program, saved } from './programs';

let browser, page;
afterAll(() => browser?.close());

/** Opens an export in `page` with no network, and gives everything that it asks for or complains of. */
async function open(context, format, input) {
  browser ??= await chromium.launch({ executablePath: program(context, 'chromium') });
  page ??= await browser.newPage({ offline: true });
  await page.removeAllListeners();
  const url = pathToFileURL(saved(format, input)).href;
  const incidents = [];
  page.on('request', (request) => request.url() === url || incidents.push(request.url()));
  page.on('console', (message) => incidents.push(message.text()));
  await page.goto(url);
  return incidents;
}

test('svg: Chromium draws the copper at true scale, with the source at the left', async (context) => {
  const input = inputOf();
  const incidents = await open(context, 'svg', input);
  const box = await page.evaluate(() => document.querySelector('path').getBoundingClientRect().toJSON());
  const pixels = 96 / 25.4;
  expect(box.width / pixels).toBeCloseTo(40, 1);
  expect(box.height / pixels).toBeCloseTo(1000 * input.design.copper.widest.width, 1);
  expect([box.left, box.top]).toEqual([expect.closeTo(0, 0), expect.closeTo(0, 0)]);

  const edges = Array.from({ length: 97 }, (_, k) => (40 * (k + 0.5)) / 97).map((z) => [
    z,
    trueWidth(input.spec, z) / 2,
  ]);
  const filled = await page.evaluate((edges) => {
    const isFilled = (x, y) => document.querySelector('path').isPointInFill(new DOMPoint(x, y));
    return edges.map(([x, y]) => [-y - 1e-3, -y + 1e-3, y - 1e-3, y + 1e-3].map((at) => isFilled(x, at)));
  }, edges);
  expect(filled).toEqual(edges.map(() => [false, true, true, false]));
  expect(incidents).toEqual([]);
});

test('html: the report has the verdicts, plots, copper, coefficients and spec, offline', async (context) => {
  const limits = [
    { quantity: 'return_loss', value: 30 },
    { quantity: 'insertion_loss', value: 20 },
  ];
  const specText = '\n// Ω, µm\nmatcher taper { }\n';
  const input = inputOf({ targets: [match(2e9, 4e9, { limits })] }, specText);
  const incidents = await open(context, 'html', input);
  expect(await page.textContent('.verdict')).toContain('Misses a limit');
  const text = await page.innerText('body');
  const [missed, met] = input.design.targets[0].limits.map(describeLimit);
  for (const words of [`✕ ${missed}`, `✓ ${met}`, '1.10000000', '-0.30000000', '-1.20000000'])
    expect(text).toContain(words);
  expect(await page.textContent('pre')).toBe(specText);
  for (const plot of ['reflection', 'insertion-loss', 'smith', 'width', 'impedance', 'copper']) {
    const curve = page.locator(`[data-plot="${plot}"] > svg path:is(.own, .copper)`);
    expect((await curve.boundingBox()).width, plot).toBeGreaterThan(50);
  }
  expect(incidents).toEqual([]);
});

test('html: a limit that holds only in the line model is not called met', async (context) => {
  const { design, ...rest } = inputOf({
    targets: [match(2e9, 4e9, { limits: [{ quantity: 'gamma', value: 0.999 }] })],
  });
  const field = { ...design, met: false, meshError: 0.01, radiated: 0.02, unknowns: 100 };
  const verdictOf = async (shown) => {
    await open(context, 'html', { ...rest, design: { ...shown, met: true } });
    return page.textContent('.verdict');
  };
  expect(await verdictOf(design)).toContain('Meets every limit');
  expect(await verdictOf({ ...design, field })).toContain('Misses a limit in the field check');
});

test("html: the user's text stays text", async (context) => {
  const text = '</pre></title>"><script>document.title = 1</script><img src=x>&amp;';
  const input = inputOf({ name: text, boardName: text }, text);
  input.design.findings.push({ severity: 'warning', message: text, hint: text });
  const incidents = await open(context, 'html', input);
  expect(await page.locator('script, img').count()).toBe(0);
  for (const place of ['h1', 'header b', 'pre']) expect(await page.textContent(place)).toBe(text);
  expect(incidents).toEqual([]);
});
