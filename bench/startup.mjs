// The command's whole time on one case against an empty Node, and its memory.
import { inFolder, medianTimes, NTL, peakMemory } from './command.mjs';

const ROUNDS = 31;

/** The paper's case 2. */
const SPEC = `substrate board { er: 3.5, height: 0.762 mm, dispersion: none }
matcher case2 {
  substrate: board, source: 50 ohm, load: R(100 ohm) || C(0.53 pF)
  length: 50 mm, ramp: false, slope: none
  match 2 GHz .. 4 GHz
}`;

const CALLS = {
  'ntl --version': [NTL, '--version'],
  'ntl check': [NTL, 'check', 'a.ntl'],
  'ntl synth --no-field': [NTL, 'synth', 'a.ntl', '--no-field'],
  'ntl synth --no-field --json': [NTL, 'synth', 'a.ntl', '--no-field', '--json'],
};

inFolder({ 'a.ntl': SPEC }, (folder) => {
  const [bare, ...times] = medianTimes(folder, [['-e', '0'], ...Object.values(CALLS)], ROUNDS);
  console.log(`node -e 0: ${bare.toFixed(1)} ms; ${peakMemory(folder, ['-e', '0']).toFixed(0)} MB`);
  Object.entries(CALLS).forEach(([name, args], index) => {
    const ratio = `${(times[index] / bare).toFixed(2)} times`;
    console.log(`${name}: ${times[index].toFixed(1)} ms, ${ratio}; ${peakMemory(folder, args).toFixed(0)} MB`);
  });
});
