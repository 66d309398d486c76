// AssemblyScript. Recurrences of pivots for many shifts. Each is a chain of dependent divisions, so several run side by
// side. Pointers are in bytes, counts are stored as numbers, and `floor` is the size of a pivot that stands in for zero.

function usable(pivot: v128, floor: v128, stand: v128): v128 {
  return v128.bitselect(stand, pivot, f64x2.lt(f64x2.abs(pivot), floor));
}

/** A comparison gives −1 in each lane where it holds. */
function counted(count: v128, pivot: v128, floor: v128): v128 {
  return i64x2.sub(count, f64x2.lt(pivot, floor));
}

function storeCounts(to: usize, counts: v128): void {
  store<f64>(to, <f64>i64x2.extract_lane(counts, 0));
  store<f64>(to, <f64>i64x2.extract_lane(counts, 1), 8);
}

/** Overwrites each shift x with the number of negative pivots of T − xI. `length` is a multiple of 8. */
export function countTridiagonal(n: i32, d: usize, squares: usize, floor: f64, length: i32, shifts: usize): void {
  const least = f64x2.splat(floor);
  const stand = f64x2.splat(-floor);
  for (const end = shifts + <usize>length * 8; shifts < end; shifts += 64) {
    let p0 = f64x2.splat(1);
    let p1 = p0;
    let p2 = p0;
    let p3 = p0;
    let n0 = i64x2.splat(0);
    let n1 = n0;
    let n2 = n0;
    let n3 = n0;
    for (let i: usize = 0; i < <usize>n * 8; i += 8) {
      const entry = v128.load64_splat(d + i);
      const square = v128.load64_splat(squares + i);
      p0 = usable(f64x2.sub(f64x2.sub(entry, v128.load(shifts)), f64x2.div(square, p0)), least, stand);
      p1 = usable(f64x2.sub(f64x2.sub(entry, v128.load(shifts, 16)), f64x2.div(square, p1)), least, stand);
      p2 = usable(f64x2.sub(f64x2.sub(entry, v128.load(shifts, 32)), f64x2.div(square, p2)), least, stand);
      p3 = usable(f64x2.sub(f64x2.sub(entry, v128.load(shifts, 48)), f64x2.div(square, p3)), least, stand);
      n0 = counted(n0, p0, least);
      n1 = counted(n1, p1, least);
      n2 = counted(n2, p2, least);
      n3 = counted(n3, p3, least);
    }
    storeCounts(shifts, n0);
    storeCounts(shifts + 16, n1);
    storeCounts(shifts + 32, n2);
    storeCounts(shifts + 48, n3);
  }
}

/** The same for LDLᵀ − xI, by the stationary qd transform. `lld` holds lᵢ²dᵢ. */
export function countFactored(n: i32, d: usize, lld: usize, floor: f64, length: i32, shifts: usize): void {
  const least = f64x2.splat(floor);
  const stand = f64x2.splat(-floor);
  for (const end = shifts + <usize>length * 8; shifts < end; shifts += 64) {
    let s0 = f64x2.neg(v128.load(shifts));
    let s1 = f64x2.neg(v128.load(shifts, 16));
    let s2 = f64x2.neg(v128.load(shifts, 32));
    let s3 = f64x2.neg(v128.load(shifts, 48));
    let n0 = i64x2.splat(0);
    let n1 = n0;
    let n2 = n0;
    let n3 = n0;
    for (let i: usize = 0; i < <usize>n * 8; i += 8) {
      const entry = v128.load64_splat(d + i);
      const factor = v128.load64_splat(lld + i);
      let pivot = usable(f64x2.add(entry, s0), least, stand);
      n0 = counted(n0, pivot, least);
      s0 = f64x2.sub(f64x2.mul(f64x2.div(s0, pivot), factor), v128.load(shifts));
      pivot = usable(f64x2.add(entry, s1), least, stand);
      n1 = counted(n1, pivot, least);
      s1 = f64x2.sub(f64x2.mul(f64x2.div(s1, pivot), factor), v128.load(shifts, 16));
      pivot = usable(f64x2.add(entry, s2), least, stand);
      n2 = counted(n2, pivot, least);
      s2 = f64x2.sub(f64x2.mul(f64x2.div(s2, pivot), factor), v128.load(shifts, 32));
      pivot = usable(f64x2.add(entry, s3), least, stand);
      n3 = counted(n3, pivot, least);
      s3 = f64x2.sub(f64x2.mul(f64x2.div(s3, pivot), factor), v128.load(shifts, 48));
    }
    storeCounts(shifts, n0);
    storeCounts(shifts + 16, n1);
    storeCounts(shifts + 32, n2);
    storeCounts(shifts + 48, n3);
  }
}

/** Takes the pivots of every shift one row on, and adds 1 to the count of each that is negative. `length` is even. */
export function advancePivots(
  d: f64,
  square: f64,
  floor: f64,
  length: i32,
  shifts: usize,
  pivots: usize,
  counts: usize,
): void {
  const entry = f64x2.splat(d);
  const numerator = f64x2.splat(square);
  const least = f64x2.splat(floor);
  const stand = f64x2.splat(-floor);
  const one = f64x2.splat(1);
  for (let k: usize = 0; k < <usize>length * 8; k += 16) {
    const pivot = f64x2.sub(f64x2.sub(entry, v128.load(shifts + k)), f64x2.div(numerator, v128.load(pivots + k)));
    const isNegative = f64x2.lt(pivot, least);
    v128.store(pivots + k, v128.bitselect(f64x2.pmin(pivot, stand), pivot, isNegative));
    v128.store(counts + k, f64x2.add(v128.load(counts + k), v128.and(one, isNegative)));
  }
}
