// Time and memory of `ntl synth --no-field --json` at ten times the usual size, and past each ceiling.
import { pastCeilings } from '../test/cli/pastCeilings.mjs';
import { inFolder, medianTimes, NTL, peakMemory } from './command.mjs';

const ROUNDS = 5;
const synth = (file) => [NTL, 'synth', file, '--no-field', '--json'];

/** The matchers differ in their loads. Ten of them keep start-up's noise small beside the work. */
function spec({ matchers = 10, points = 41, length = 50, rows }) {
  const matcher = (n) => `matcher m${n} {
    substrate: board, source: 50 ohm, length: ${length} mm
    load: R(${70 + (60 * n) / matchers} ohm) || ${rows ? `touchstone("${rows}.s1p")` : 'C(0.53 pF)'}
    match 2 .. 4 GHz { points: ${points} }
  }`;
  const board = 'substrate board { er: 3.66, height: 0.508 mm, thickness: 35 um, tand: 0.0037, conductivity: 58 MS/m }';
  return [board, ...Array.from({ length: matchers }, (_, n) => matcher(n))].join('\n');
}

/** 2 kilohm beside 0.53 pF, from 1 to 6 GHz. */
function touchstone(rows) {
  const row = (n) => {
    const frequency = 1e9 + (5e9 * n) / (rows - 1);
    const [g, b] = [50 / 2000, 50 * 2 * Math.PI * frequency * 0.53e-12];
    const norm = (1 + g) ** 2 + b * b;
    return `${frequency.toFixed(1)} ${((1 - g * g - b * b) / norm).toFixed(9)} ${((-2 * b) / norm).toFixed(9)}`;
  };
  return `# Hz S RI R 50\n${Array.from({ length: rows }, (_, n) => row(n)).join('\n')}\n`;
}

const SIZES = {
  'ten times the points (41 to 410)': [{}, { points: 410 }],
  'ten times the length (50 to 500 mm)': [{}, { length: 500 }],
  'ten times the matchers (10 to 100)': [{}, { matchers: 100 }],
  'a Touchstone file of 100,000 rows, against 10,000': [
    { matchers: 1, rows: 10_000 },
    { matchers: 1, rows: 100_000 },
  ],
};

const data = { '10000.s1p': touchstone(10_000), '100000.s1p': touchstone(100_000) };
for (const [name, [usual, large]] of Object.entries(SIZES)) {
  inFolder({ ...data, 'usual.ntl': spec(usual), 'large.ntl': spec(large) }, (folder) => {
    const calls = [[NTL, '--version'], synth('usual.ntl'), synth('large.ntl')];
    const [idle, before, after] = medianTimes(folder, calls, ROUNDS);
    const ratios = `${(after / before).toFixed(1)} times, or ${((after - idle) / (before - idle)).toFixed(1)} less start-up`;
    const memory = peakMemory(folder, calls[2]).toFixed(0);
    console.log(`${name}: ${before.toFixed(0)} to ${after.toFixed(0)} ms; ${ratios} (at most 12); ${memory} MB`);
  });
}

const refusals = Object.entries(pastCeilings(1)).map(([name, [, files]]) =>
  inFolder(files(), (folder) => {
    const call = synth('a.ntl');
    return { name, ms: medianTimes(folder, [call], 1, 2)[0], MB: peakMemory(folder, call, 2) };
  }),
);
if (process.argv.includes('--each')) console.table(refusals);
for (const [unit, most] of Object.entries({ ms: 2000, MB: 512 })) {
  const worst = refusals.reduce((a, b) => (b[unit] > a[unit] ? b : a));
  console.log(
    `the most to refuse an input past a ceiling: ${worst[unit].toFixed(0)} ${unit}, for ${worst.name} (at most ${most})`,
  );
}
