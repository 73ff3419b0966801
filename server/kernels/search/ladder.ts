// The cascade as a ladder of shunt and series elements, walked from the load to the source, two frequencies at a time.
//
// A table serves four frequencies. For each knot of the spline in the level u it holds R, X, G and B per metre, each as
// four f64. A node is one element: its eight spline weights, then the offset of its knots in a table. Even nodes are
// shunt and odd ones series. `ends` holds, for each pair of frequencies, the source's re and im, then the load's.
import { get, minusProduct, multiplyTransposed, plusProduct, rowOf } from './dense';
import { splineWeights } from './spline';

const KNOT: usize = 128;
const NODE: usize = 80;
const KEPT: usize = 64;

// What `walk` reaches at the source.
let voltageRe = f64x2(0, 0);
let voltageIm = f64x2(0, 0);
let currentRe = f64x2(0, 0);
let currentIm = f64x2(0, 0);

export function placeNodes(
  levels: usize,
  lengths: usize,
  count: i32,
  first: f64,
  perLevel: f64,
  intervals: i32,
  nodes: usize,
): void {
  for (let k = 0; k < count; k++, nodes += NODE) {
    const length = get(lengths, k);
    const interval = inline.always(
      splineWeights((get(levels, k) - first) * perLevel, intervals, length, length * perLevel, nodes),
    );
    store<usize>(nodes, usize(interval) * KNOT + (k & 1 ? 0 : 64), 64);
  }
}

/** Makes a plain ladder exact on a uniform line: the series element gains sin θ / θ, the shunt tan(θ/2) / (θ/2). */
export function correctSegments(tables: usize, knots: i32, segment: f64): void {
  const one = f64x2.splat(1);
  for (let half = 0; half < 2 * knots; half++) {
    const at = tables + usize(half >> 1) * KNOT + usize(half & 1) * 16;
    const angle2 = f64x2.mul(f64x2.splat(segment * segment), f64x2.mul(v128.load(at, 32), v128.load(at, 96)));
    const tail = plusProduct(one, f64x2.splat(1.0 / 120), f64x2.mul(angle2, angle2));
    const series = minusProduct(tail, f64x2.splat(1.0 / 6), angle2);
    const shunt = plusProduct(tail, f64x2.splat(1.0 / 12), angle2);
    for (let part: usize = 0; part < KNOT; part += 32) {
      v128.store(at + part, f64x2.mul(v128.load(at + part), part < 64 ? series : shunt));
    }
  }
}

/** `out` takes A, B, C and D, as eight f64 for each frequency. */
export function chainMatrices(nodes: usize, count: i32, tables: usize, knots: i32, pairs: i32, out: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let pair = 0; pair < pairs; pair++, out += 128) {
    const table = tableOf(tables, knots, pair);
    walk(nodes, count, table, one, zero, zero);
    storeBoth(out, 64, voltageRe, voltageIm);
    storeBoth(out + 32, 64, currentRe, currentIm);
    walk(nodes, count, table, zero, zero, one);
    storeBoth(out + 16, 64, voltageRe, voltageIm);
    storeBoth(out + 48, 64, currentRe, currentIm);
  }
}

/** `out` takes Γ at each frequency, then the root of the gain at each, as (re, im). */
export function respond(
  nodes: usize,
  count: i32,
  tables: usize,
  knots: i32,
  pairs: i32,
  ends: usize,
  out: usize,
): void {
  for (let pair = 0; pair < pairs; pair++, ends += 64, out += 32) {
    walk(nodes, count, tableOf(tables, knots, pair), v128.load(ends, 32), v128.load(ends, 48), f64x2.splat(1));
    const re = emfRe(ends);
    const im = emfIm(ends);
    const twice = f64x2.add(v128.load(ends), v128.load(ends));
    const scale = f64x2.div(twice, plusProduct(f64x2.mul(re, re), im, im));
    // Γ = 1 - 2 Rs I / emf
    const gammaRe = minusProduct(f64x2.splat(1), scale, plusProduct(f64x2.mul(currentRe, re), currentIm, im));
    storeBoth(out, 16, gammaRe, f64x2.mul(scale, minusProduct(f64x2.mul(currentRe, im), currentIm, re)));
    const gain = f64x2.mul(scale, f64x2.add(v128.load(ends, 32), v128.load(ends, 32)));
    storeBoth(out + 32 * usize(pairs), 16, f64x2.sqrt(gain), f64x2.splat(0));
  }
}

/**
 * The Jacobian of what `respond` wrote to `residuals`, by the series' coefficients; that of the gain only on request.
 * By reciprocity dΓ = 2 Rs / emf² times the sum of (I² dZ - V² dY), so Γ needs only the one walk.
 */
export function differentiate(
  nodes: usize,
  count: i32,
  tables: usize,
  knots: i32,
  pairs: i32,
  ends: usize,
  residuals: usize,
  basis: usize,
  stride: i32,
  withGain: bool,
  work: usize,
  jacobian: usize,
): void {
  const rates = work + usize(count) * KEPT;
  for (let pair = 0; pair < pairs; pair++, ends += 64) {
    walkAndKeep(nodes, count, tableOf(tables, knots, pair), v128.load(ends, 32), v128.load(ends, 48), work, rates);
    const re = emfRe(ends);
    const im = emfIm(ends);
    const norm = plusProduct(f64x2.mul(re, re), im, im);
    const inverseRe = f64x2.div(re, norm);
    const inverseIm = f64x2.neg(f64x2.div(im, norm));
    const twice = f64x2.add(v128.load(ends), v128.load(ends));
    const rows = rowOf(jacobian, 4 * pair, stride);
    multiplyTransposed(rates, basis, count, 4, stride, rows);
    scaleRows(
      rows,
      stride,
      f64x2.mul(twice, productRe(inverseRe, inverseIm, inverseRe, inverseIm)),
      f64x2.mul(twice, productIm(inverseRe, inverseIm, inverseRe, inverseIm)),
    );
    if (!withGain) continue;
    const roots = rowOf(residuals, pairs + pair, 4);
    const factor = f64x2.neg(v128.shuffle<f64>(v128.load(roots), v128.load(roots, 16), 0, 2));
    walkBack(work, count, ends, f64x2.mul(factor, inverseRe), f64x2.mul(factor, inverseIm), rates);
    multiplyTransposed(rates, basis, count, 4, stride, rowOf(jacobian, 4 * (pairs + pair), stride));
  }
}

/** A shunt element adds Y V to I and a series one Z I to V, so the two trade places at every node. */
function walk(nodes: usize, count: i32, table: usize, startRe: v128, startIm: v128, current: v128): void {
  let drivingRe = startRe;
  let drivingIm = startIm;
  let drivenRe = current;
  let drivenIm = f64x2.splat(0);
  for (const end = nodes + usize(count) * NODE; nodes < end; nodes += NODE) {
    const knots = table + load<usize>(nodes, 64);
    const re = inline.always(blend(nodes, knots));
    const im = inline.always(blend(nodes, knots + 32));
    const nextRe = minusProduct(plusProduct(drivenRe, re, drivingRe), im, drivingIm);
    const nextIm = plusProduct(plusProduct(drivenIm, re, drivingIm), im, drivingRe);
    drivenRe = drivingRe;
    drivenIm = drivingIm;
    drivingRe = nextRe;
    drivingIm = nextIm;
  }
  arrive(drivenRe, drivenIm, drivingRe, drivingIm);
}

/** `walk`, which also leaves I² dZ/du or -V² dY/du in `rates`, and in `kept` what `walkBack` needs. */
function walkAndKeep(
  nodes: usize,
  count: i32,
  table: usize,
  startRe: v128,
  startIm: v128,
  kept: usize,
  rates: usize,
): void {
  let drivingRe = startRe;
  let drivingIm = startIm;
  let drivenRe = f64x2.splat(1);
  let drivenIm = f64x2.splat(0);
  let sign = f64x2.splat(-1);
  for (const end = nodes + usize(count) * NODE; nodes < end; nodes += NODE, kept += KEPT, rates += 32) {
    const knots = table + load<usize>(nodes, 64);
    const slopeRe = inline.always(blend(nodes + 32, knots));
    const slopeIm = inline.always(blend(nodes + 32, knots + 32));
    const changeRe = productRe(slopeRe, slopeIm, drivingRe, drivingIm);
    const changeIm = productIm(slopeRe, slopeIm, drivingRe, drivingIm);
    v128.store(kept, changeRe, 32);
    v128.store(kept, changeIm, 48);
    const rateRe = f64x2.mul(sign, productRe(changeRe, changeIm, drivingRe, drivingIm));
    storeBoth(rates, 16, rateRe, f64x2.mul(sign, productIm(changeRe, changeIm, drivingRe, drivingIm)));
    const re = inline.always(blend(nodes, knots));
    const im = inline.always(blend(nodes, knots + 32));
    v128.store(kept, re);
    v128.store(kept, im, 16);
    const nextRe = minusProduct(plusProduct(drivenRe, re, drivingRe), im, drivingIm);
    const nextIm = plusProduct(plusProduct(drivenIm, re, drivingIm), im, drivingRe);
    drivenRe = drivingRe;
    drivenIm = drivingIm;
    drivingRe = nextRe;
    drivingIm = nextIm;
    sign = f64x2.neg(sign);
  }
  arrive(drivenRe, drivenIm, drivingRe, drivingIm);
}

/** The adjoint walk from the source: `rates` takes the real part of `start` times d(emf)/du at each node. */
function walkBack(kept: usize, count: i32, ends: usize, startRe: v128, startIm: v128, rates: usize): void {
  let drivenRe = startRe;
  let drivenIm = startIm;
  let drivingRe = productRe(startRe, startIm, v128.load(ends), v128.load(ends, 16));
  let drivingIm = productIm(startRe, startIm, v128.load(ends), v128.load(ends, 16));
  for (let k = count - 1; k >= 0; k--) {
    const at = kept + usize(k) * KEPT;
    const rate = productRe(v128.load(at, 32), v128.load(at, 48), drivingRe, drivingIm);
    storeBoth(rates + usize(k) * 32, 16, rate, f64x2.splat(0));
    const nextRe = f64x2.add(drivenRe, productRe(v128.load(at), v128.load(at, 16), drivingRe, drivingIm));
    const nextIm = f64x2.add(drivenIm, productIm(v128.load(at), v128.load(at, 16), drivingRe, drivingIm));
    drivenRe = drivingRe;
    drivenIm = drivingIm;
    drivingRe = nextRe;
    drivingIm = nextIm;
  }
}

/** Multiplies two complex rows, each stored as re then im, by the two lanes of a complex factor. */
function scaleRows(rows: usize, stride: i32, factorRe: v128, factorIm: v128): void {
  const bytes = usize(stride) << 3;
  for (let lane = 0; lane < 2; lane++, rows += 2 * bytes) {
    const re = f64x2.splat(lane ? f64x2.extract_lane(factorRe, 1) : f64x2.extract_lane(factorRe, 0));
    const im = f64x2.splat(lane ? f64x2.extract_lane(factorIm, 1) : f64x2.extract_lane(factorIm, 0));
    for (let at = rows; at < rows + bytes; at += 16) {
      const a = v128.load(at);
      const b = v128.load(at + bytes);
      v128.store(at, productRe(a, b, re, im));
      v128.store(at + bytes, productIm(a, b, re, im));
    }
  }
}

function blend(weights: usize, knots: usize): v128 {
  const near = plusProduct(
    f64x2.mul(v128.load64_splat(weights), v128.load(knots)),
    v128.load64_splat(weights, 8),
    v128.load(knots, 128),
  );
  const far = plusProduct(
    f64x2.mul(v128.load64_splat(weights, 16), v128.load(knots, 256)),
    v128.load64_splat(weights, 24),
    v128.load(knots, 384),
  );
  return f64x2.add(near, far);
}

function arrive(vRe: v128, vIm: v128, iRe: v128, iIm: v128): void {
  voltageRe = vRe;
  voltageIm = vIm;
  currentRe = iRe;
  currentIm = iIm;
}

function tableOf(tables: usize, knots: i32, pair: i32): usize {
  return tables + usize((pair >> 1) * knots) * KNOT + usize(pair & 1) * 16;
}

function emfRe(ends: usize): v128 {
  return f64x2.add(voltageRe, productRe(v128.load(ends), v128.load(ends, 16), currentRe, currentIm));
}

function emfIm(ends: usize): v128 {
  return f64x2.add(voltageIm, productIm(v128.load(ends), v128.load(ends, 16), currentRe, currentIm));
}

function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
}

function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.add(f64x2.mul(aRe, bIm), f64x2.mul(aIm, bRe));
}

/** Stores the two lanes of a complex value as two (re, im) pairs, `gap` bytes apart. */
function storeBoth(at: usize, gap: usize, re: v128, im: v128): void {
  v128.store(at, v128.shuffle<f64>(re, im, 0, 2));
  v128.store(at + gap, v128.shuffle<f64>(re, im, 1, 3));
}
