import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import {
  FAMILY_NAMES,
  generateFamily,
  groupOf,
  knownSpectrum,
  MATRIX_FAMILIES,
} from "../../matrices/families/families.ts";
import { eigh } from "../../src/index.ts";
import { paths, testWith } from "../support/system.js";

const recipe = (family, order, precision = "d", seed = [1, 2, 3, 5]) => ({ family, order, precision, seed });
const valuesOf = ({ re, im }) => eigh(im ? { re, im } : re, { vectors: false, layout: "column-major" }).values;

function expectClose(values, exact) {
  const scale = Math.max(1, ...Array.from(exact, Math.abs));
  expect(values).toHaveLength(exact.length);
  expect(Math.max(0, ...values.map((value, k) => Math.abs(value - exact[k])))).toBeLessThan(1e-13 * scale);
}

test.each(FAMILY_NAMES.filter((name) => MATRIX_FAMILIES[name].spectrum))(
  "%s has its closed form, real and complex",
  (name) => {
    const { order } = MATRIX_FAMILIES[name];
    for (const n of order ? [order] : [0, 1, 2, 3, 7, 24]) {
      for (const precision of order ? "d" : "dz") {
        expectClose(valuesOf(generateFamily(recipe(name, n, precision))), knownSpectrum(recipe(name, n, precision)));
      }
    }
  },
);

testWith("scipy")("the Jacobi matrices have the nodes of SciPy's Gauss rules", () => {
  for (const name of ["legendre", "laguerre", "hermite"]) {
    const script = `from numpy.polynomial import ${name} as p; print(list(p.${name.slice(0, name === "hermite" ? 4 : 3)}gauss(20)[0]))`;
    expectClose(valuesOf(generateFamily(recipe(name, 20))), JSON.parse(execFileSync(paths.python, ["-c", script])));
  }
});

test("Wilkinson's matrix of order 21 has its well-known pair", () => {
  expectClose(valuesOf(generateFamily(recipe("wilkinson", 21))).slice(-2), [10.746194182903322, 10.746194182903393]);
});

test("a complex matrix of a family has imaginary entries", () => {
  expect(generateFamily(recipe("all-ones", 9, "z")).im.some(Boolean)).toBe(true);
});

test("a seed means the same bits in every release, and another seed other bits", () => {
  const digest = (seed) => {
    const hash = createHash("sha256");
    for (const name of FAMILY_NAMES.filter((each) => groupOf(each) === "hard"))
      for (const precision of "sz") hash.update(generateFamily(recipe(name, 23, precision, seed)).re);
    return hash.digest("hex").slice(0, 16);
  };
  expect(digest([1, 2, 3, 5])).toMatchInlineSnapshot(`"98157a30813a7faa"`);
  expect(digest([1, 2, 3, 7])).not.toBe(digest([1, 2, 3, 5]));
});
