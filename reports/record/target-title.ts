import type { TargetIdentity } from "./schema.js";

/** What a target is, in a line, as in "OpenBLAS 0.3.34 (LAPACK 3.12.0), Haswell kernels, pthreads". */
export function titleOfTarget({
  description,
  version,
  details,
}: Pick<TargetIdentity, "description" | "version" | "details">): string {
  const { library, kernels, threading, integers, layout, processor, linking, checker, "BLAS library": blas } = details;
  const name = !library
    ? `${description}, version ${version}`
    : version === "unknown"
      ? library
      : `${library} (LAPACK ${version})`;
  return [
    name,
    blas && `on ${blas}`,
    kernels && `${kernels} kernels`,
    threading,
    integers === "64-bit" && "64-bit integers",
    layout && `through LAPACKE in ${layout} order`,
    linking,
    processor && `through a bridge on ${processor}`,
    checker && `under ${checker}`,
  ]
    .filter(Boolean)
    .join(", ");
}
