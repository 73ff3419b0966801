// The potentials of a current element on a grounded slab, in Mosig's mixed-potential form. Lengths are in heights, so
// the wavenumber k is k0 h. In the spectral domain, with u0² = λ² - k² and u² = λ² - er k²:
//   vector potential  1 / (u0 + u coth u)
//   scalar potential  (u0 + u tanh u) / ((u0 + u coth u) (er u0 + u tanh u))
import { add, divide, ONE, type Complex } from '../numeric/complex';
import { squareRoot } from './algebra';
import { HankelTransform } from './hankel';

/** For each of a slab's `distances`, the two parts of the vector potential and then those of the scalar one. */
export type Potentials = Float64Array;

/** The longest distance, and the range of wavenumbers. */
export interface Extent {
  reach: number;
  lowest: number;
  highest: number;
}

/** Splits each potential into its static value, which holds the singularity, and a smooth rest for each frequency. */
export class Slab {
  readonly distances: number[];
  /** The static scalar potential is this share of `singularPotential`, plus `regularScalar`. */
  readonly scalarShare: number;
  readonly regularScalar: number[];
  /** What the dielectric's loss does to the static scalar potential's singularity. */
  readonly lossFactor: Complex;
  private readonly permittivity: Complex;
  private readonly transform: HankelTransform;
  /** Cut off where the path ends, so good only in differences that fall faster. */
  private readonly still: Potentials;
  private readonly densest: number;
  private readonly extent: Extent;

  /** For distances up to `reach`, and wavenumbers from `lowest` to `highest`. */
  constructor(er: number, tand: number, reach: number, lowest: number, highest: number) {
    this.extent = { reach, lowest, highest };
    this.permittivity = [er, -er * tand];
    this.scalarShare = 2 / (1 + er);
    this.lossFactor = divide([1 + er, 0], add(ONE, this.permittivity));
    this.densest = highest * squareRoot(this.permittivity)[0];
    this.distances = Array.from({ length: Math.ceil(this.placeOf(reach)) + 3 }, (_, i) => this.distanceAt(i));
    this.transform = new HankelTransform(this.distances, lowest, this.densest);
    this.still = this.transform.ofSlab(0, [er, 0]);
    this.regularScalar = this.distances.map((_, i) => this.still[4 * i + 2] - this.scalarShare * this.still[4 * i]);
  }

  covers({ reach, lowest, highest }: Extent): boolean {
    return reach <= this.extent.reach && lowest >= this.extent.lowest && highest <= this.extent.highest;
  }

  /** The vector potential less the static one, and the scalar potential less `lossFactor` times the static one. */
  dynamicPart(wavenumber: number): Potentials {
    const { still, lossFactor } = this;
    const rest = this.transform.ofSlab(wavenumber, this.permittivity);
    for (let i = 0; i < rest.length; i += 4) {
      rest[i] -= still[i];
      rest[i + 1] -= still[i + 1];
      rest[i + 2] -= lossFactor[0] * still[i + 2] - lossFactor[1] * still[i + 3];
      rest[i + 3] -= lossFactor[0] * still[i + 3] + lossFactor[1] * still[i + 2];
    }
    return rest;
  }

  /** Where a distance lies among `distances`, as a fractional index. The potentials are smooth in it. */
  placeOf(distance: number): number {
    return 10 * Math.asinh(distance) + 1.5 * this.densest * distance;
  }

  private distanceAt(place: number): number {
    // The place is concave in the distance, so Newton's steps rise to the answer.
    for (let distance = 0; ;) {
      const step = (place - this.placeOf(distance)) / (10 / Math.hypot(1, distance) + 1.5 * this.densest);
      distance += step;
      if (!(step > 1e-12 * distance)) return distance;
    }
  }
}

/** A point source less its image in the ground: the static vector potential. */
export function singularPotential(distance: number): number {
  const image = Math.sqrt(distance * distance + 4);
  return 1 / (Math.PI * distance * image * (distance + image));
}
