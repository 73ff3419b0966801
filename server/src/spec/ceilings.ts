/** The largest input of each kind that is accepted. Past one, the answer is an error that names it. */
export const CEILINGS = {
  specBytes: 1024 * 1024,
  dataBytes: 64 * 1024 * 1024,
  nesting: 100,
  imports: 100,
  /** Parts of one network, with every name written out. */
  networkParts: 2000,
  harmonics: 40,
  targets: 64,
  /** Stated points of all the targets of one matcher. */
  points: 5000,
  /** The line's length in wavelengths in the substrate, at the highest frequency of its targets and sweep. */
  wavelengths: 60,
} as const;
