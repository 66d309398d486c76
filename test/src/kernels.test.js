import fc from "fast-check";
import { expect, test } from "vitest";
import { withScratch } from "../../src/kernels/arena.ts";
import { kernels } from "../../src/kernels/backend.ts";
import { adjoint, multiply } from "../../src/kernels/multiply.ts";
import { addLowerProduct } from "../../src/kernels/operations.ts";
import { toMatrix as fromPanel, newPanel, toPanel } from "../../src/kernels/panel.ts";
import { plainKernels } from "../../src/kernels/plain.ts";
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

/** Fills some of the kernels' memory with small integers, whose sums are exact in any order, and runs `call`. */
function memoryAfter(backend, call) {
  const [base, count] = [backend.firstFreeByte(), 220_000];
  const missing = base + 8 * count - backend.memory.buffer.byteLength;
  if (missing > 0) backend.memory.grow(Math.ceil(missing / 65536));
  const cells = new Float64Array(backend.memory.buffer, base, count);
  for (let i = 0; i < count; i++) cells[i] = 1 + ((i * i) % 11);
  call(backend, (cell) => base + 8 * cell);
  return Buffer.from(cells.slice().buffer);
}

const plain = plainKernels();
const expectSame = (call) => expect(memoryAfter(kernels, call).equals(memoryAfter(plain, call))).toBe(true);

test("the kernels in use are the SIMD ones", () => {
  expect(kernels.memory).toBeInstanceOf(WebAssembly.Memory);
});

test("the SIMD product and the plain one agree, across block edges and in the thin shapes", () => {
  const shapes = [
    [101, 517, 259],
    [7, 1, 9],
    [8, 1, 6],
    [9, 5, 1],
    [6, 3, 2],
    [1, 1, 13],
    [4101, 1, 5],
    [6, 1, 4101],
  ];
  for (const [m, n, k] of shapes) {
    for (const [a, b] of [
      [
        [8, 8 * m],
        [8, 8 * k],
      ],
      [
        [8 * k, 8],
        [8, 8 * k],
      ],
      [
        [8, 8 * m],
        [8 * n, 8],
      ],
    ]) {
      expectSame(({ gemm }, at) => gemm(m, n, k, -1.5, at(0), ...a, at(27_000), ...b, at(162_000), 8 * (m + 1), 0));
    }
  }
});

test("so do their symmetric products and rotations", () => {
  fc.assert(
    fc.property(fc.nat(11), fc.nat(9), fc.constantFrom(1, -1), (width, more, mirror) => {
      const rows = width + more;
      expectSame(({ symv, rotate }, at) => {
        symv(rows, width, 2, mirror, at(0), 8 * (rows + 3), at(1000), at(2001));
        rotate(rows, at(3000), at(3101), 0.5, 0.25);
      });
    }),
    { numRuns: 40 },
  );
});

test("and their sparse products", () => {
  expectSame(({ sparse, memory }, at) => {
    new Int32Array(memory.buffer, at(0)).set([0, 2, 2, 5, 0, 2, 0, 1, 2]);
    sparse(3, at(0), at(2), at(100), -2, at(200), at(300));
  });
});

test("NaN spreads even when it meets a zero", () => {
  expect(multiply(toMatrix([[Number.NaN, 1]]), toMatrix([[0], [1]])).re[0]).toBeNaN();
});

test("factors that do not fit are refused", () => {
  expect(() => multiply(toMatrix([[1, 2]]), toMatrix([[1, 2]]))).toThrow("cannot multiply 1×2 by 1×2");
});

test("the lower triangle of a product is that of the whole one, across block edges", () => {
  for (const n of [1, 3, 9, 101, 530]) {
    const a = toMatrix(randomRows(n, 5, n < 100, "a"));
    const whole = multiply(a, adjoint(a));
    const half = withScratch(() => {
      const c = newPanel(n, n, a.im !== null);
      addLowerProduct(c, 1, "ABᴴ", toPanel(a), toPanel(a));
      return fromPanel(c);
    });
    const differs = (value, at) => at % n >= Math.floor(at / n) && value !== whole.re[at];
    expect(half.re.findIndex(differs)).toBe(-1);
  }
});

test("the SIMD pivots and sums of sizes agree with the plain ones", () => {
  for (const n of [0, 1, 2, 7, 30]) {
    expectSame(({ countTridiagonal, countFactored, advancePivots, addSizes, memory }, at) => {
      countTridiagonal(n, at(0), at(101), 1e-300, 16, at(200));
      countFactored(n, at(0), at(101), 1e-250, 16, at(300));
      for (let i = 0; i < n; i++) advancePivots(i % 7, i % 3, 1e-150, 12, at(400), at(500), at(600));
      new Float64Array(memory.buffer, at(900))[0] = addSizes(n, at(700), 0, at(800));
      addSizes(n, at(700), at(751), at(850));
    });
  }
});
