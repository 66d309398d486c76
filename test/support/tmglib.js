import { tmglibMatrix as fromLibrary } from "../../harness/targets/native/tmglib.ts";
import { referenceTarget } from "./judge.js";
import { paths } from "./system.js";

/** A matrix from LAPACK's own generators, on the reference BLAS. */
export function tmglibMatrix(recipe) {
  referenceTarget();
  return fromLibrary(paths.tmglib, recipe);
}
