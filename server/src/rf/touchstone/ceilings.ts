/** The most that one Touchstone file may hold. Past one, the answer is an error that names it. */
export const TOUCHSTONE_CEILINGS = {
  frequencies: 300_000,
  ports: 1000,
  /** For Z and Y data, where each frequency costs a matrix inversion. */
  convertedPorts: 128,
} as const;
