// AssemblyScript. Twelve chains in registers, each with a product and a sum a round: 48 operations on f64.
export function run(rounds: i32, seed: f64): f64 {
  const k = f64x2(seed, seed / 2);
  let a = f64x2.splat(1);
  let b = f64x2.splat(2);
  let c = f64x2.splat(3);
  let d = f64x2.splat(4);
  let e = f64x2.splat(5);
  let f = f64x2.splat(6);
  let g = f64x2.splat(7);
  let h = f64x2.splat(8);
  let i = f64x2.splat(9);
  let j = f64x2.splat(10);
  let l = f64x2.splat(11);
  let m = f64x2.splat(12);
  for (let round = 0; round < rounds; round++) {
    a = f64x2.add(f64x2.mul(a, k), k);
    b = f64x2.add(f64x2.mul(b, k), k);
    c = f64x2.add(f64x2.mul(c, k), k);
    d = f64x2.add(f64x2.mul(d, k), k);
    e = f64x2.add(f64x2.mul(e, k), k);
    f = f64x2.add(f64x2.mul(f, k), k);
    g = f64x2.add(f64x2.mul(g, k), k);
    h = f64x2.add(f64x2.mul(h, k), k);
    i = f64x2.add(f64x2.mul(i, k), k);
    j = f64x2.add(f64x2.mul(j, k), k);
    l = f64x2.add(f64x2.mul(l, k), k);
    m = f64x2.add(f64x2.mul(m, k), k);
  }
  return f64x2.extract_lane(sum(sum(a, b, c, d), sum(e, f, g, h), sum(i, j, l, m), k), 0);
}

function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}
