// From Ctrl+S to the drawn plot, warm, for the paper's case 4, in a real VS Code with the packaged extension and its
// default settings. Each save has a length of its own, so each is a whole synthesis. Beside it stands the time that
// VS Code itself takes to save a plain text file.
import { setTimeout as pause } from 'node:timers/promises';
import { launch } from '../test/editor/launch.mjs';

const [WARM_UP, SAVES] = [5, 21];
/** Milliseconds between the last key and the save, as a person might leave. */
const THINKING = 700;
const LENGTH_LINE = 7;
const CASE_4 = `substrate board { er: 3.5, height: 0.762 mm, dispersion: none }

matcher case4 {
  substrate: board
  source: R(50 ohm) + C(1.06 pF)
  load: R(100 ohm) || C(0.53 pF)
  length: 50 mm
  ramp: false
  slope: none
  match 2 GHz .. 4 GHz { points: 41 }
}
`;

const code = await launch({ files: { 'case4.ntl': CASE_4, 'plain.txt': '' } });
try {
  await code.page.evaluate(() => {
    const note = (event) => event.key === 's' && (window.pressed = performance.timeOrigin + event.timeStamp);
    window.addEventListener('keydown', note, true);
  });
  await code.open('plain.txt');
  const plain = await repeat(async (save) => {
    await code.retype(`${save}`);
    await pause(THINKING);
    return timeSave(code.page.locator('body'), '.tab.active:not(.dirty)', 'plain.txt');
  });

  await code.open('case4.ntl');
  await code.command('NTL: Show Plot');
  await code.panelOf('case4.ntl');
  await code.goToLine(LENGTH_LINE);
  const plotted = await repeat(async (save) => {
    const length = `${(5001 + save) / 100} mm`;
    await code.retype(`length: ${length}`);
    await code.panelIs('stale');
    await pause(THINKING);
    return timeSave(code.panel.locator('body'), '[data-figure="length"]', length);
  });

  const drawn = plotted.map((times) => times.drawn);
  const rows = {
    'Save to plot drawn, case 4': drawn,
    'Save to the frame that shows it': plotted.map((times) => times.shown),
    'VS Code saving a plain file': plain.map((times) => times.drawn),
  };
  for (const [name, times] of Object.entries(rows)) {
    const [least, middle, most] = [Math.min(...times), median(times), Math.max(...times)].map((time) =>
      time.toFixed(0),
    );
    console.log(`${name.padEnd(34)}${middle.padStart(4)} ms  (median of ${SAVES}; ${least} to ${most})`);
  }
  const ratio = median(drawn) / median(plain.map((times) => times.drawn));
  console.log(`${'Plot drawn against a plain save'.padEnd(34)}${ratio.toFixed(1).padStart(4)} times`);
} catch (error) {
  await code.picture('editor benchmark');
  throw error;
} finally {
  await code.close();
}

async function repeat(measure) {
  const times = [];
  for (let save = 0; save < WARM_UP + SAVES; save++) times.push(await measure(save));
  return times.slice(WARM_UP);
}

/** Presses Ctrl+S, and takes the times from the pages' own clocks, so that the driver's delays are not counted. */
async function timeSave(body, selector, words) {
  await body.evaluate(
    (element, [selector, words]) => {
      const now = () => performance.timeOrigin + performance.now();
      window.times = new Promise((resolve) => {
        const observer = new MutationObserver(async () => {
          if (!element.querySelector(selector)?.textContent.includes(words)) return;
          observer.disconnect();
          // The plots draw in microtasks that are already queued.
          const drawn = await Promise.resolve().then(now);
          requestAnimationFrame(() => setTimeout(() => resolve({ drawn, shown: now() })));
        });
        observer.observe(element, { subtree: true, childList: true, characterData: true, attributes: true });
      });
    },
    [selector, words],
  );
  const times = body.evaluate(() => window.times);
  await pause(100);
  await code.press('Ctrl+s');
  const { drawn, shown } = await times;
  const pressed = await code.page.evaluate(() => window.pressed);
  return { drawn: drawn - pressed, shown: shown - pressed };
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
