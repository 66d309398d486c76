// Our ratios beside those of LAPACK's own tester, on the same library and the same bits.
import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { expect } from "vitest";
import { judgeAll, referenceTarget, resultsOf } from "../../../support/judge.js";
import { paths, testWith } from "../../../support/system.js";
import { tmglibMatrix } from "../../../support/tmglib.js";

async function ourRatios(recipe) {
  const source = {
    precision: recipe.precision,
    file: "tmglib",
    order: recipe.order,
    matrix: tmglibMatrix(recipe).matrix,
  };
  return new Map(resultsOf(await judgeAll(referenceTarget, source)).map(({ test, ratio }) => [test, ratio]));
}

/** With THRESH 0 the tester prints every ratio. */
function theirRatios(precision, order, type) {
  const input = ["SEP", 1, order, 1, 1, 2, 1, "0.0", "T", "F", "F", 2, "1 2 3 5", "SEP 1", type, ""].join("\n");
  const env = { ...process.env, LD_LIBRARY_PATH: [paths.lapack, paths.blas].map(dirname).join(":") };
  const log = execFileSync(paths.xeigtst.replace(/d$/, precision), { input, env, encoding: "utf8" });
  const lines = log.matchAll(/(?:test\(|result )\s*(\d+)(?:\)=| is)\s*(\S+)/g);
  return new Map([...lines].map(([, test, ratio]) => [Number(test), Number(ratio.replace("D", "E"))]));
}

for (const precision of "sdcz") {
  testWith("tmglib", "xeigtst")(`the ratios are those that xeigtst${precision} prints`, async () => {
    const theirs = theirRatios(precision, 40, 16);
    const ours = await ourRatios({ precision, type: 16, order: 40, seed: [1, 2, 3, 5] });
    // Comparing eigenvalues is exact, so only the printing differs.
    for (const test of [11, 12, 16, 18, 26, 37]) {
      expect(Math.abs(ours.get(test) - theirs.get(test)), `test ${test}`).toBeLessThanOrEqual(
        0.006 * Math.max(1, theirs.get(test)),
      );
    }
    // A product's own rounding is as large as the error of a good answer, and differs between the two judges.
    for (const test of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 14, 15, 20, 21, 22, 23, 24, 25, 35, 36]) {
      expect(Math.abs(ours.get(test) - theirs.get(test)), `test ${test}`).toBeLessThan(0.5 + 0.1 * theirs.get(test));
    }
  });
}

testWith("tmglib")("dstemr's loss of orthogonality on type 9 has the ratio that xeigtstd reports", async () => {
  const ours = await ourRatios({ precision: "d", type: 9, order: 40, seed: [133, 1081, 1603, 1001] });
  expect(ours.get(36)).toBeCloseTo(320.25, 0);
});
