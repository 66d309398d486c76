import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, scratch } from "./cli.js";

/** Compiles fixtures/faulty-lapack.c and returns the library's path. */
export function faultyLibrary(flags = [], name = "libfaulty.so") {
  const path = join(scratch(), name);
  execFileSync("gcc", ["-shared", "-fPIC", "-O1", join(ROOT, "fixtures/faulty-lapack.c"), "-o", path, "-lm", ...flags]);
  return path;
}
