import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NotConverged } from "../../harness/catalogue/fault.ts";
import { reachBeyond, sparseResidual, toleranceExcess } from "../../harness/checks/extreme-pairs.ts";
import { SUITES } from "../../harness/suites/index.ts";
import { gridLaplacian } from "../../matrices/families/models.ts";
import { readMatrixFile } from "../../matrices/formats/read.ts";
import { solveSparse } from "../../src/api/davidson.ts";
import { selectColumns } from "../../src/core/matrix.ts";
import { PRECISIONS } from "../../src/core/precision.ts";
import { toSparse } from "../../src/core/sparse.ts";
import { builtinTarget, judgeAll, notPassed } from "../support/bench.js";
import { eigencheck, run, scratch } from "../support/cli.js";
import { paths, testWith } from "../support/system.js";
import { WRITERS } from "../support/writers.js";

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
      const solution = builtinTarget.solve(problem);
      for (const part of [solution.vectors.re, solution.vectors.im ?? []])
        for (const i of part.keys()) part[i] *= 1 + 1e-9;
      return solution;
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
      throw new NotConverged();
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

test("the hard suite catches eigenvalues that are wrong by the closed form", async () => {
  const source = { precision: "d", family: "clement", order: 9, seed: SEED };
  const spoil = (solution) => ({ ...solution, values: solution.values.map((value) => value * (1 + 1e-12)) });
  const tamper = { "syevd:N-L": spoil };
  expect(notPassed(await judgeAll(builtinTarget, source, { suite: "hard", tamper }))).toContainEqual(
    expect.objectContaining({
      key: "syevd:N-L",
      check: "closed-form",
      ratio: expect.closeTo(1e-12 / 9 / Number.EPSILON, -1),
    }),
  );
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

describe("the command", () => {
  const folder = scratch();
  const at = (name, content) => {
    if (content) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const line = Array.from({ length: 60 }, (_, i) =>
    Array.from({ length: 60 }, (_, j) => [2, -1][Math.abs(i - j)] ?? 0),
  );
  const exact = (k) => 2 - 2 * Math.cos((k * Math.PI) / 61);
  const matrix = at("line.ccs", WRITERS.ccs(line));

  test("prints JSON, and starts again from the vectors that it wrote", async () => {
    const words = ["davidson", matrix, "--eigenpairs=-2", "--corrector", "none", "--json"];
    const first = JSON.parse((await eigencheck([...words, "--vectors", at("x.mtx")])).stdout);
    expect(first).toMatchObject({ converged: true, values: [1, 2].map((k) => expect.closeTo(exact(k), 11)) });
    const second = JSON.parse((await eigencheck([...words, "--start", at("x.mtx"), "--no-confirm"])).stdout);
    expect(second.matvecs).toBeLessThan(first.matvecs / 5);
  });

  test("has status 1 when it does not converge", async () => {
    const { status, stdout } = await eigencheck(["davidson", matrix, "--basis", "4", "--max-restarts", "1"]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("NOT CONVERGED: 0 of the 1 rightmost")]);
  });

  const initData = (settings) =>
    at(
      "init.data",
      `A comment\n${Object.entries(settings)
        .map(([key, value]) => `${key}:\n${value}\n basis:\n`)
        .join("")}`,
    );

  test("follows an init.data file, whose settings the flags override", async () => {
    at("guess", line.map((_, i) => `1 ${i}`).join("\n"));
    const file = initData({
      ...{ matfile: "line.ccs", mattype: "ccs", eigenpair: 3, basis: 10, block: 2, iteration: 50, tolerance: "1.0d-9" },
      ...{
        corrector: -2,
        guessfile: "guess",
        infolevel: 5,
        outfile: at("out"),
        errfile: at("err"),
        outmax: -1,
        outfmt: "F9.5",
      },
    });
    expect(await eigencheck(["davidson", file, "--eigenpairs=-1"])).toMatchObject({ status: 0, stdout: "" });
    expect(readFileSync(at("out"), "utf8")).toMatch(/^eigenvalue {3}0\.00265 .*\n +x\(60\) +-?0\.00932\n\nConverged/);
    expect(readFileSync(at("err"), "utf8")).toMatch(/^step: 2 products.*basis 2, block 2.*\n {2}Ritz values/);
  });

  test.each([
    [{ basis: 10 }, "there is no matfile"],
    [{ matfile: "line.ccs", corrector: 9 }, 'init.data:6: corrector is "9"'],
    [{ matfile: "line.ccs", outfile: matrix }, "it is an input, and would be overwritten"],
    [{ matfile: "line.ccs", guessfile: "line.ccs" }, "line.ccs:2: expected 2 real numbers"],
    [{ matfile: "line.ccs", eigenpair: 61 }, "eigenpairs is 61"],
  ])("refuses bad init.data %#", async (settings, message) => {
    expect(await eigencheck(["davidson", initData(settings)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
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
