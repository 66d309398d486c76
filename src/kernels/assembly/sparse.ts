// AssemblyScript. Pointers are in bytes.

/** y += α·A·x for a matrix in compressed rows, whose two index arrays hold 32-bit integers. */
export function sparse(rows: i32, starts: usize, columns: usize, values: usize, alpha: f64, x: usize, y: usize): void {
  const first = columns;
  for (const last = starts + <usize>rows * 4; starts < last; starts += 4, y += 8) {
    let sum: f64 = 0;
    for (const end = first + <usize>load<i32>(starts, 4) * 4; columns < end; columns += 4, values += 8) {
      sum += load<f64>(values) * load<f64>(x + <usize>load<i32>(columns) * 8);
    }
    store<f64>(y, load<f64>(y) + alpha * sum);
  }
}
