// An endless feed. Its tail is periodic, so the matrix itself gives the waves that travel on it, and sums over all of
// it have closed forms. There is no source to de-embed: the incoming wave is the excitation.
import { add, divide, multiply, ONE, scale, subtract, type Complex } from '../numeric/complex';
import { dot, exponential, leastCombination, squareRoot, ZERO, zeroNear } from './algebra';
import type { Combination, Tail } from './basis';
import { fading } from './hankel';

/** Each wave has a real current at the step, along z, and is scaled so that the two have a reaction of 1. */
export interface Port {
  outgoing: Combination;
  incoming: Combination;
  /** The reactions of outgoing with outgoing, outgoing with incoming, and incoming with incoming, over the endless tail. */
  reactions: [Complex, Complex, Complex];
}

/** The amounts of the first block's functions, and the factor's logarithm from each block to the next. */
interface Wave {
  amounts: Complex[];
  exponent: Complex;
}

/** `guess` is the feed's phase constant in 1/heights. Undefined if no wave is found near it. */
export function portOf(tail: Tail, entry: (row: number, column: number) => Complex, guess: number): Port | undefined {
  const { blocks, period, distance } = tail;
  // What lies far along the tail fades out smoothly, so that its end sends nothing back.
  const kept = blocks.map((_, n) => fading((n - 2) / (blocks.length - 2)));
  // couplings[k][i][j] joins function i of any block with function j of the block k further out.
  const couplings = blocks.map((block, k) => blocks[0].map((i) => block.map((j) => scale(entry(i, j), kept[k]))));

  const found = zeroNear([0, -guess * period], (exponent) => {
    const columns = periodicColumns(couplings, exponent);
    return dot(
      columns.map((column) => column[0]),
      amountsOf(columns),
    );
  });
  if (found === undefined || !(Math.abs(found[1] / (guess * period) + 1) < 0.3)) return undefined;
  const [outgoing, incoming] = [found, scale(found, -1)].map((exponent): Wave => {
    const phase = exponential(scale(exponent, distance / period));
    return { exponent, amounts: amountsOf(periodicColumns(couplings, exponent)).map((a) => multiply(a, phase)) };
  });

  const crossed = reaction(couplings, outgoing, incoming);
  const power = subtract(reaction(couplings, incoming, outgoing), crossed);
  const unit = divide(ONE, squareRoot(power));
  const spread = ({ amounts, exponent }: Wave): Combination =>
    blocks.flatMap((block, n) => {
      const factor = scale(multiply(unit, exponential(scale(exponent, n))), kept[n]);
      return block.map((index, i) => ({ index, factor: multiply(amounts[i], factor) }));
    });
  return {
    outgoing: spread(outgoing),
    incoming: spread(incoming),
    reactions: [
      divide(reaction(couplings, outgoing, outgoing), power),
      divide(crossed, power),
      divide(reaction(couplings, incoming, incoming), power),
    ],
  };
}

/** The columns of one block's equations, when the blocks on both sides of it carry the same wave. */
function periodicColumns(couplings: Complex[][][], exponent: Complex): Complex[][] {
  const further = couplings.map((_, k) => exponential(scale(exponent, k)));
  const nearer = couplings.map((_, k) => (k === 0 ? ZERO : exponential(scale(exponent, -k))));
  const between = (i: number, j: number): Complex[] => couplings.map((coupling) => coupling[i][j]);
  return couplings[0].map((row, j) => row.map((_, i) => add(dot(between(i, j), further), dot(between(j, i), nearer))));
}

/** With a whole current of 1, the amounts that satisfy every equation but the first. */
function amountsOf(columns: Complex[][]): Complex[] {
  return leastCombination(columns.map((column) => column.slice(1)));
}

/** An endless wave causes no field, so the part on the tail causes minus that of the part before it, which is local. */
function reaction(couplings: Complex[][][], test: Wave, source: Wave): Complex {
  let [sum, series] = [ZERO, ZERO];
  for (let k = 1; k < couplings.length; k++) {
    series = add(series, exponential(scale(add(test.exponent, source.exponent), k - 1)));
    const coupled = dot(
      source.amounts,
      couplings[k].map((row) => dot(row, test.amounts)),
    );
    sum = subtract(sum, multiply(multiply(coupled, series), exponential(scale(source.exponent, -k))));
  }
  return sum;
}
