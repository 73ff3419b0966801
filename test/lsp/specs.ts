export const BOARD = 'substrate board { er: 3.5, height: 0.762 mm, dispersion: none }\n';

/** Its `length` is on the matcher's line 4 and its target on line 6, counting from 0. */
export function matcher(
  name,
  { load = '100 ohm', length = '30 mm', limit = 'return_loss >= 15 dB', more = 'harmonics: 1' } = {},
) {
  return `matcher ${name} {
  substrate: board
  source: 50 ohm
  load: ${load}
  length: ${length}
  ${more}
  match 2 GHz .. 3 GHz { ${limit} }
}
`;
}

export const LINES = { name: 1, load: 4, length: 5, target: 7 };

/** A board and one matcher, `first`, whose parts stand on `LINES`. */
export const spec = (changes) => BOARD + matcher('first', changes);

/** A resistor as a Touchstone file from 1 to 4 GHz. */
export function resistorData(ohms) {
  return `# GHz S RI R 50\n${[1, 2, 3, 4].map((f) => `${f} ${(ohms - 50) / (ohms + 50)} 0\n`).join('')}`;
}

/** The resistance that a design was made for. */
export const loadOf = (design) => Math.round(design.sweep.load[0][0]);

export const hasLength = (millimetres) => (design) => Math.abs(design.length - millimetres / 1000) < 1e-9;
