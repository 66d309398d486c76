import fc from "fast-check";
import { expect, test } from "vitest";
import { plainGemm } from "../../src/kernels/gemm-plain.ts";
import { simdGemm } from "../../src/kernels/gemm-simd.ts";
import { adjoint, multiply } from "../../src/kernels/multiply.ts";
import { minus, norm, product, randomRows, star, toMatrix, toRows } from "../support/naive.js";

test("a product agrees with the textbook loop for every shape, field and adjoint", () => {
  const size = fc.integer({ min: 1, max: 11 });
  const flags = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(size, size, size, flags, (m, n, k, [aComplex, bComplex, aStar, bStar]) => {
      const [a, b] = [randomRows(m, k, aComplex, "a"), randomRows(k, n, bComplex, "b")];
      const operand = (rows, starred) => (starred ? adjoint(toMatrix(star(rows))) : toMatrix(rows));
      const result = toRows(multiply(operand(a, aStar), operand(b, bStar)));
      expect(norm(minus(result, product(a, b)))).toBeLessThan(1e-14);
    }),
  );
});

test("the SIMD kernel gives the bits of the plain loop across its block edges", () => {
  const [rows, columns, depth] = [101, 517, 259];
  const a = { data: toMatrix(randomRows(rows, depth, false, "a")).re, rowStride: 1, columnStride: rows };
  const b = { data: toMatrix(randomRows(columns, depth, false, "b")).re, rowStride: columns, columnStride: 1 };
  const [simd, plain] = [simdGemm, plainGemm].map((gemm) => {
    const c = new Float64Array(rows * columns).fill(0.25);
    gemm(c, { rows, columns, depth, alpha: -1.5, a, b });
    return c;
  });
  expect(Buffer.from(simd.buffer).equals(Buffer.from(plain.buffer))).toBe(true);
  expect(simd[0]).not.toBe(0.25);
});

test("NaN spreads even when it meets a zero", () => {
  expect(multiply(toMatrix([[Number.NaN, 1]]), toMatrix([[0], [1]])).re[0]).toBeNaN();
});

test("factors that do not fit are refused", () => {
  expect(() => multiply(toMatrix([[1, 2]]), toMatrix([[1, 2]]))).toThrow("cannot multiply 1×2 by 1×2");
});
