export const BOARD = 'substrate board { er: 3.5, height: 0.762 mm }\n';

/** A matcher's text, one entry a line: 50 to 100 ohm over 2 to 4 GHz, but for `changes`. `match` is the whole target. */
export function matcher(name = 'm', changes = {}) {
  const { match = 'match 2 GHz .. 4 GHz { return_loss >= 20 dB }', ...settings } = changes;
  const entries = { substrate: 'board', source: '50 ohm', load: '100 ohm', length: '40 mm', harmonics: 2, ...settings };
  const lines = Object.entries(entries).map(([key, value]) => `${key}${/^\{/.test(value) ? '' : ':'} ${value}`);
  return `matcher ${name} {\n${[...lines, match].map((line) => `  ${line}\n`).join('')}}\n`;
}

/** The substrate is on line 1, the matcher's name on line 2, and its target on line 8 unless settings are added. */
export const spec = (changes) => BOARD + matcher('m', changes);

/** Changes that put the limit out of reach. */
export const TOO_SHORT = { length: '10 mm' };

/** A uniform 50 ohm line into 100 ohm, so |Γ| is 1/3 at every frequency. */
export const UNIFORM = {
  expand: 'impedance',
  length: '10 mm',
  harmonics: 0,
  pinned: '{ length: 10 mm, c0: 0, cos: [], sin: [], ramp: 0 }',
};
