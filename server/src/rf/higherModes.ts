import type { Board } from './board';
import { LIGHT } from './constants';

/** Where half a wavelength fits across the strip and its fringes, 0.4 h wide together: c / (sqrt(er) (2 w + 0.8 h)). */
export function transverseResonance({ er, height }: Board, width: number): number {
  return LIGHT / (Math.sqrt(er) * (2 * width + 0.8 * height));
}

/** The lower of the TE1 surface wave's cut-off and the frequency at which the TM0 wave keeps pace with the strip's. */
export function surfaceWaveOnset({ er, height }: Board): number {
  const slab = LIGHT / (height * Math.sqrt(er - 1));
  return slab * Math.min(1 / 4, Math.atan(er) / (Math.PI * Math.SQRT2));
}
