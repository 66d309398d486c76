// Residual plus orthogonality at n = 2000, beside one OpenBLAS thread on the two products in them.
import koffi from "koffi";
import { orthogonality, residual } from "../dist/harness/checks/decomposition.js";
import { generateMatrix } from "../dist/matrices/lapack/generate.js";
import { PRECISIONS } from "../dist/src/core/precision.js";
import { kernels } from "../dist/src/kernels/backend.js";
import { inOwnProcess, libraries, machine, roundedAll, timed } from "./support.js";

const ORDER = 2000;

// The time does not depend on what the matrices hold.
const [a, z] = [1, 3].map(
  (last) => generateMatrix({ precision: "d", type: 13, order: ORDER, seed: [0, 0, 0, last] }).matrix,
);

/** ZΛZᵀ by dgemm, and ZZᵀ by dsyrk, which computes one triangle. */
function ofOpenblas() {
  const library = koffi.load(libraries().OPENBLAS);
  const [gemm, syrk] = [
    ["dgemm_", 13],
    ["dsyrk_", 10],
  ].map(([name, count]) => library.func(name, "void", Array(count).fill("void *")));
  const [n, one, c, letter] = [
    Int32Array.of(ORDER),
    Float64Array.of(1),
    new Float64Array(ORDER * ORDER),
    (text) => Buffer.from(text),
  ];
  return () => {
    gemm(letter("N"), letter("T"), n, n, n, one, a.re, n, z.re, n, one, c, n);
    syrk(letter("L"), letter("N"), n, n, one, z.re, n, one, c, n);
  };
}

if (process.argv[2]) console.log(JSON.stringify(timed(4, ofOpenblas())));
else {
  const values = a.re.slice(0, ORDER);
  const { best } = timed(4, () => residual(a, { values, vectors: z }, PRECISIONS.d) + orthogonality(z, PRECISIONS.d));
  const arrays = kernels.memory.buffer.byteLength / (8 * ORDER * ORDER);
  console.log(`Residual and orthogonality at n = ${ORDER}; ${machine()}`);
  console.table([
    roundedAll({
      seconds: best,
      "÷ OpenBLAS": best / inOwnProcess(import.meta.url, "openblas").best,
      "memory, in n×n arrays": arrays,
    }),
  ]);
}
