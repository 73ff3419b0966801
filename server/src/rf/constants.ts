/** The speed of light in m/s. */
export const LIGHT = 299792458;
/** The impedance of free space in ohms (CODATA 2018). */
export const FREE_SPACE_IMPEDANCE = 376.730313668;
/** The permeability of free space in H/m (CODATA 2018). */
export const MU0 = 1.25663706212e-6;
