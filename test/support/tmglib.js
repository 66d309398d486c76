import * as library from "../../harness/targets/native/tmglib.ts";
import "./judge.js";
import { paths } from "./system.js";

/** A matrix from LAPACK's own generators, on the reference BLAS. */
export function tmglibMatrix(recipe, bandwidth) {
  return library.tmglibMatrix(paths.tmglib, recipe, bandwidth);
}

export function tmglibMass(recipe, bandwidth) {
  return library.tmglibMass(paths.tmglib, recipe, bandwidth);
}
