// Where the system's oracles are. A test that lacks one skips by name with an install hint.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "vitest";

const libraryRoots = existsSync("/usr/lib")
  ? readdirSync("/usr/lib")
      .filter((name) => name.includes("-linux-"))
      .map((name) => join("/usr/lib", name))
  : [];

const firstIn = (folders, name) => folders.map((folder) => join(folder, name)).find(existsSync);
const library = (name, debian) => ({ path: firstIn(libraryRoots, name), debian });
const program = (name, debian) => ({ path: firstIn((process.env.PATH ?? "").split(delimiter), name), debian });

const resources = {
  lapack: library("lapack/liblapack.so.3", "liblapack3"),
  blas: library("blas/libblas.so.3", "libblas3"),
  lapack64: library("lapack64/liblapack64.so.3", "liblapack64-3"),
  blas64: library("blas64/libblas64.so.3", "libblas64-3"),
  openblas: library("openblas-pthread/liblapack.so.3", "libopenblas0-pthread"),
  atlas: library("atlas/liblapack.so.3", "libatlas3-base"),
  atlasBlas: library("atlas/libblas.so.3", "libatlas3-base"),
  lapacke: library("liblapacke.so.3", "liblapacke"),
  tmglib: library("libtmglib.so.3", "libtmglib3"),
  xeigtst: library("lapack/xeigtstd", "liblapack-test"),
  corpus: { path: process.env.EIGENCHECK_CORPUS },
  // Debian's own Python, since another on PATH does not see its packages.
  python: { path: firstIn(["/usr/bin"], "python3"), debian: "python3" },
  scipy: { path: firstIn(["/usr/lib/python3/dist-packages"], "scipy"), debian: "python3-scipy" },
  cc: program("gcc", "gcc"),
  valgrind: program("valgrind", "valgrind"),
  lapackeHeader: { path: firstIn(["/usr/include"], "lapacke.h"), debian: "liblapacke-dev" },
  xmllint: program("xmllint", "libxml2-utils"),
  bash: program("bash", "bash"),
  script: program("script", "bsdutils"),
  chromium: process.env.EIGENCHECK_CHROMIUM
    ? { path: process.env.EIGENCHECK_CHROMIUM }
    : program("chromium", "chromium"),
};

export const paths = Object.fromEntries(Object.entries(resources).map(([name, { path }]) => [name, path]));

const CORPUS_HINT = "EIGENCHECK_CORPUS, a folder of public matrices";

/** `test`, for a test that needs the named resources. */
export function testWith(...names) {
  const missing = names.filter((name) => !paths[name]);
  if (missing.length === 0) return test;
  const packages = missing.map((name) => resources[name].debian);
  const hint = missing.includes("corpus") ? CORPUS_HINT : `apt-get install ${packages.join(" ")}`;
  return (title) => test.skip(`${title} (needs: ${hint})`, () => {});
}

export const REFERENCE = `lapack:${paths.lapack},blas=${paths.blas}`;
