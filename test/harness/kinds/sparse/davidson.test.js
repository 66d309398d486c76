import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { notConverged } from "../../../../harness/kinds/errors.ts";
import { SUITES } from "../../../../harness/kinds/index.ts";
import { reachBeyond, sparseResidual, toleranceExcess } from "../../../../harness/kinds/sparse/checks.ts";
import { gridLaplacian } from "../../../../matrices/families/models.ts";
import { readMatrixFile } from "../../../../matrices/formats/read.ts";
import { solveSparse } from "../../../../src/api/davidson.ts";
import { selectColumns } from "../../../../src/core/matrix.ts";
import { PRECISIONS } from "../../../../src/core/precision.ts";
import { toSparse } from "../../../../src/core/sparse.ts";
import { eigencheck, run } from "../../../support/cli.js";
import { builtinTarget, judgeAll, notPassed } from "../../../support/judge.js";
import { paths, testWith } from "../../../support/system.js";

const SEED = [0, 0, 0, 1];
const SOURCES = {
  "a generated matrix": { precision: "z", type: 13, order: 30, seed: SEED },
  "a file too large for the judge's spectrum": {
    precision: "d",
    file: "grid",
    order: 324,
    matrix: gridLaplacian(18, 4),
  },
};

const asking = (change) => (problem) =>
  builtinTarget.solve({ ...problem, search: { ...problem.search, ...change(problem.search) } });

/** Each fault with the check that must name it. */
const FAULTS = {
  "stops at ten times the tolerance": ["tolerance", asking(({ tolerance }) => ({ tolerance: 10 * tolerance }))],
  "stops far too early": ["sparse-residual", asking(() => ({ tolerance: 1e-6 }))],
  "returns the other end": ["extreme", asking(({ eigenpairs }) => ({ eigenpairs: -eigenpairs }))],
  "skips the outermost pair": [
    "extreme",
    (problem) => {
      const { values, vectors } = asking(({ eigenpairs }) => ({ eigenpairs: eigenpairs + Math.sign(eigenpairs) }))(
        problem,
      );
      const kept = [...values.keys()].slice(...(problem.search.eigenpairs < 0 ? [1] : [0, -1]));
      return { values: Float64Array.from(kept, (k) => values[k]), vectors: selectColumns(vectors, kept), seconds: 0 };
    },
  ],
  "does not normalise": [
    "sparse-orthogonality",
    (problem) => {
      const answer = builtinTarget.solve(problem);
      for (const part of [answer.vectors.re, answer.vectors.im ?? []]) for (const i of part.keys()) part[i] *= 1 + 1e-9;
      return answer;
    },
  ],
};

describe.each(Object.entries(SOURCES))("on %s", (_name, source) => {
  const judged = (solve) => {
    const steps = SUITES.davidson.steps.filter(({ variant }) => /-(none|diagonal)$/.test(variant));
    return judgeAll({ lacks: () => null, solve }, source, { steps });
  };

  test("the built-in solver passes", async () => {
    const verdicts = await judged(builtinTarget.solve);
    expect(Object.values(verdicts).filter(({ kind }) => kind === "case").length).toBeGreaterThan(1);
    expect(notPassed(verdicts)).toEqual([]);
  });

  test.each(Object.entries(FAULTS))("a solver that %s fails", async (_fault, [check, solve]) => {
    expect(notPassed(await judged(solve)).map((result) => result.check)).toContain(check);
  });

  test("giving up fails only where the spectrum promises convergence", async () => {
    const verdicts = await judged(() => {
      throw notConverged();
    });
    for (const verdict of Object.values(verdicts)) {
      expect(verdict).toMatchObject(source.file ? { kind: "skip" } : { failure: { cause: "did not converge" } });
    }
  });
});

test("the checks have the values worked out by hand", () => {
  const a = toSparse({ rows: 3, columns: 3, re: Float64Array.of(1, 0, 0, 0, 2, 0, 0, 0, 4), im: null });
  const pairs = {
    values: Float64Array.of(2 + 4e-9),
    vectors: { rows: 3, columns: 1, re: Float64Array.of(0, 1, 0), im: null },
  };
  const nUlp = 3 * Number.EPSILON;
  expect(sparseResidual(a, pairs, 1e-11, PRECISIONS.d) * (1e-11 + nUlp)).toBeCloseTo(1e-9, 15);
  expect(toleranceExcess(a, pairs, 4e-10, PRECISIONS.d) * nUlp).toBeCloseTo(6e-10, 15);
  expect([reachBeyond(a, pairs, 1), reachBeyond(a, pairs, -1)]).toEqual([expect.closeTo(2, 7), expect.closeTo(1, 7)]);
});

test("the report plots residual against products, and a named matrix replays", async () => {
  const { status, out, cases } = await run("--suite davidson --types five-point,clement --sizes 5");
  expect(status).toBe(0);
  const html = readFileSync(join(out, "report.html"), "utf8");
  expect(html).toMatch(/most of five-point: residual \/ ‖A‖ against products/);
  expect(html.match(/<g class="series tone/g)).toHaveLength(7);
  const { id, results } = cases.find(({ matrix }) => matrix === "clement");
  expect(JSON.parse((await eigencheck(["replay", id, "--json"])).stdout).results).toEqual(results);
});

testWith("corpus")("every sparse file of the corpus has the extreme eigenvalues that NumPy finds", () => {
  const EXTREMES = {
    gr3030: [0.06146282392743174, 11.959059882504988],
    "bcsstk01.rsa": [3417.267562779471, 3015179089.897689],
    "bcsstk01.rb": [3417.267562779471, 3015179089.897689],
    "can___24.mtx": [-2.099500249198199, 7.33556822669799],
    "pts5ldd03.mtx": [9.693162213550746, 502.30683778644834],
    "jagmesh7.mtx": [-1.9280781957782052, 6.844462001778342],
    "zenios.mtx": [-1.4055985944000033, 3.3379481604052126],
    // (1 + 2cos(iπ/6))(1 + 2cos(jπ/6))
    "lap_25.rb": [-2, 4 + 2 * Math.sqrt(3)],
  };
  const folder = join(paths.corpus, "sparse");
  for (const name of readdirSync(folder).filter((file) => file !== "west0067.rua")) {
    const { matrix } = readMatrixFile(join(folder, name));
    for (const [k, eigenpairs] of [-1, 1].entries()) {
      expect(solveSparse(matrix, { eigenpairs }).values[0] / EXTREMES[name][k], name).toBeCloseTo(1, 9);
    }
  }
  expect(() => readMatrixFile(join(folder, "west0067.rua"))).toThrow(/not symmetric: entry \(\d+,\d+\) is/);
});
