import type { Complex } from '../numeric/complex';
import { allocate, kernels, padded } from '../numeric/kernels';
import type { Residuals } from '../numeric/problem';
import { buildLadder, expandTable, fourierRows, placeLadder, type Division, type SeriesTerms } from './ladder';
import type { LineTable } from './lineTable';

export interface CascadeSetup {
  table: LineTable;
  terms: SeriesTerms;
  length: number;
  division: Division;
  frequencies: readonly number[];
  source: readonly Complex[];
  load: readonly Complex[];
  stride: number;
  /** Whether the gain's derivatives are needed. */
  withGain: boolean;
}

/** How many residuals a cascade has for so many frequencies: Γ at each, and from the middle on, the root of the gain. */
export function residualCount(frequencies: number): number {
  return 2 * padded(frequencies);
}

/**
 * The reflection and the gain of a line between its source and load, with their exact derivatives by the coefficients.
 * It writes into `values` and `jacobian`, which have room for `residualCount` residuals.
 */
export function cascadeResiduals(setup: CascadeSetup, values: Float64Array, jacobian: Float64Array): Residuals {
  const { table, frequencies, division, stride } = setup;
  const ladder = buildLadder(setup.length, division);
  const { count } = ladder;
  const knots = table.intervals + 3;
  const pairs = padded(frequencies.length) / 2;
  const tables = expandTable(table, frequencies).byteOffset;
  if (division.order === 2) kernels.correctSegments(tables, (knots * pairs) / 2, setup.length / division.segments);
  const basis = fourierRows(ladder.places, setup.terms, stride).byteOffset;
  const levels = allocate(count);
  const work = allocate(12 * count).byteOffset;
  const ends = packEnds(setup, pairs).byteOffset;
  const [nodes, out, outJacobian] = [ladder.nodes.byteOffset, values.byteOffset, jacobian.byteOffset];
  const withGain = Number(setup.withGain);
  return {
    values,
    jacobian,
    evaluate(x) {
      kernels.multiplyVector(basis, count, stride, x.byteOffset, levels.byteOffset);
      placeLadder(ladder, levels, table);
      kernels.respond(nodes, count, tables, knots, pairs, ends, out);
    },
    differentiate() {
      kernels.differentiate(nodes, count, tables, knots, pairs, ends, out, basis, stride, withGain, work, outJacobian);
    },
  };
}

function packEnds({ source, load }: CascadeSetup, pairs: number): Float64Array {
  const ends = allocate(8 * pairs);
  for (let column = 0; column < 2 * pairs; column++) {
    const index = Math.min(column, source.length - 1);
    const at = 8 * (column >> 1) + (column & 1);
    ends[at] = source[index][0];
    ends[at + 2] = source[index][1];
    ends[at + 4] = load[index][0];
    ends[at + 6] = load[index][1];
  }
  return ends;
}
