// AssemblyScript. Its math library is compiled into the module and uses only exactly rounded operations,
// so these functions give the same bits wherever the module runs.

export function log(x: f64): f64 {
  return NativeMath.log(x);
}

export function cos(x: f64): f64 {
  return NativeMath.cos(x);
}

export function sin(x: f64): f64 {
  return NativeMath.sin(x);
}

export function pow(x: f64, y: f64): f64 {
  return NativeMath.pow(x, y);
}
