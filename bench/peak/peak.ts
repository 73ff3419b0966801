// AssemblyScript. Six products and six sums a round, each a chain of its own in registers: 24 operations on f64.
export function run(rounds: i32, seed: f64): f64 {
  const k = f64x2.splat(seed);
  let a = f64x2.splat(1);
  let b = f64x2.splat(2);
  let c = f64x2.splat(3);
  let d = f64x2.splat(4);
  let e = f64x2.splat(5);
  let f = f64x2.splat(6);
  let p = a;
  let q = b;
  let r = c;
  let s = d;
  let t = e;
  let u = f;
  for (let round = 0; round < rounds; round++) {
    a = f64x2.mul(a, k);
    p = f64x2.add(p, k);
    b = f64x2.mul(b, k);
    q = f64x2.add(q, k);
    c = f64x2.mul(c, k);
    r = f64x2.add(r, k);
    d = f64x2.mul(d, k);
    s = f64x2.add(s, k);
    e = f64x2.mul(e, k);
    t = f64x2.add(t, k);
    f = f64x2.mul(f, k);
    u = f64x2.add(u, k);
  }
  const products = f64x2.add(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)), f64x2.add(e, f));
  const sums = f64x2.add(f64x2.add(f64x2.add(p, q), f64x2.add(r, s)), f64x2.add(t, u));
  return f64x2.extract_lane(f64x2.add(products, sums), 0);
}
