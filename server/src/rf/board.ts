/** A substrate and its copper, in SI units. */
export interface Board {
  er: number;
  height: number;
  thickness: number;
  tand: number;
  /** Absent for a perfect conductor. */
  conductivity?: number;
  /** Root mean square. */
  roughness: number;
  dispersion: 'kirschning_jansen' | 'none';
}
