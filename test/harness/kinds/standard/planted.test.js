// Faults planted in a shared library round the reference LAPACK, each of which a default run must find.

import { afterEach, expect, vi } from "vitest";
import { DEFAULT_FLAGS } from "../../../../harness/api/options/flags.ts";
import { SELECTED_SUITES } from "../../../../harness/kinds/suite-names.ts";
import { plan } from "../../../../harness/plan/plan.ts";
import { describeTests } from "../../../../harness/plan/steps.ts";
import { openNativeTarget } from "../../../../harness/targets/native/target.ts";
import { TYPE_NUMBERS } from "../../../../matrices/lapack/types.ts";
import { testTitle } from "../../../../reports/counting/describe-results.ts";
import { isFailure } from "../../../../reports/record/results.ts";
import { run } from "../../../support/cli.js";
import { wrapping } from "../../../support/faulty.js";
import { judgeAll } from "../../../support/judge.js";
import { paths, testWith } from "../../../support/system.js";

const FAULTS = [
  ["subset vector", "dsyevr", "residual of each pair"],
  ["order", "dsyevr", "order of the eigenvalues"],
  ["length", "dsyevr", "orthogonality"],
  ["first pair", "dsyevr", "the right eigenvalues for the first eigenvalue alone"],
  ["middle pair", "dsyevr", "the right eigenvalues for the middle eigenvalue alone"],
  ["last pair", "dsyevr", "the right eigenvalues for the last eigenvalue alone"],
  ["multiplicity", "dsyevr", "the right eigenvalues for an index range"],
  ["drops a value", "dsyevr", "wrong number of eigenvalues"],
  ["empty range", "dsyevr", "wrong number of eigenvalues"],
  ["reads other triangle", "dsyevr", "finite output"],
  ["writes other triangle", "dsyevr", "wrote into the other triangle of A"],
  ["rescales other triangle", "dsyevr", "wrote into the other triangle of A"],
  ["padding of A", "dsyevr", "wrote into the padding of A"],
  ["padding of Z", "dsyevr", "wrote into the padding of Z"],
  ["ignores LDZ", "dsyevr", "wrote into the padding of Z"],
  ["extra column", "dsyevr", "wrote into the unused columns of Z"],
  ["Z without vectors", "dsyevr", "wrote into the unreferenced whole of Z"],
  ["past WORK", "dsyevr", "wrote past the end of WORK"],
  ["past IWORK", "dsyevr", "wrote past the end of IWORK"],
  ["before W", "dsyevr", "wrote before the start of W"],
  ["changes IU", "dsyevr", "changed its input IU"],
  ["INFO unset", "dsyevr", "INFO was not set"],
  ["stale workspace", "dsyevr", "finite output"],
  ["least workspace", "dsyevr", "INFO=-18"],
  ["ample workspace", "dsyevr", "residual"],
  ["above 32", "dsyevr", "residual"],
  ["65 to 128", "dsyevr", "residual"],
  ["above 128", "dsyevr", "residual"],
  ["overflow", "dsyevr", "finite output, near overflow"],
  ["underflow", "dsyevr", "residual, near underflow"],
  ["upper only", "dsyevr", "residual"],
  ["without vectors", "dsyevr", "all eigenvalues with and without vectors"],
  ["default tolerance", "dsyevr", "the right eigenvalues for the first eigenvalue alone"],
  ["shifted range", "dstemr", "the right eigenvalues for an index range"],
  ["missing value", "dstemr", "wrong number of eigenvalues"],
  ["ISUPPZ", "dstemr", "ISUPPZ covers the nonzero entries"],
  ["same vector twice", "dstemr", "orthogonality of all eigenvectors (test 36)"],
  ["blocked code", "dsytrd", "residual of the reduction, lower triangle (test 3)"],
  ["changes E", "dstebz", "changed its input E"],
  ["outermost diagonal", "dsbev", "residual"],
];

let target;
async function plantedTarget() {
  target ??= await openNativeTarget({ kind: "lapack", path: wrapping(paths.lapack) });
  return target;
}

const TESTS = describeTests(SELECTED_SUITES);

/** What the reports would list for these cases, as "routine: cause". */
async function causes(fault, { source, steps }) {
  vi.stubEnv("PLANTED_FAULT", fault);
  const cases = Object.values(await judgeAll(await plantedTarget(), source, { steps })).filter(
    ({ kind }) => kind === "case",
  );
  return cases.flatMap((entry) =>
    entry.results
      .filter(isFailure)
      .map((result) => `${entry.routine}: ${entry.failure?.cause ?? testTitle(TESTS, entry, result)}`),
  );
}

const defaultRun = (routines, narrower = {}) =>
  plan({
    suites: SELECTED_SUITES,
    routines,
    precisions: ["d"],
    types: TYPE_NUMBERS,
    families: [],
    sizes: DEFAULT_FLAGS.sizes,
    seed: DEFAULT_FLAGS.seed,
    files: [],
    ...narrower,
  });

afterEach(() => vi.unstubAllEnvs());
const withTools = testWith("lapack", "blas", "cc");

for (const [fault, routine, cause] of FAULTS) {
  withTools(`${fault}: ${routine} alone is blamed, for "${cause}"`, async () => {
    const expected = `${routine}: ${cause}`;
    let found;
    for (const batch of defaultRun([routine])) {
      if ((await causes(fault, batch)).includes(expected) && !(await causes("", batch)).includes(expected))
        found = batch.source;
      if (found) break;
    }
    expect(found).toBeDefined();
    const [everything] = defaultRun(["*"], { types: [found.type], sizes: [found.order] });
    const before = await causes("", everything);
    const added = (await causes(fault, everything)).filter((line) => !before.includes(line));
    expect(new Set(added.map((line) => line.split(":")[0]))).toEqual(new Set([routine]));
  });
}

const printed = async (fault, flags, spec) =>
  (await run(`${flags} --verbose --target`, [spec], { env: { ...process.env, PLANTED_FAULT: fault } })).stdout;

withTools("exit(0) in mid-run is a crash of that routine", async () => {
  const spec = `lapack:${wrapping(paths.lapack)},blas=${paths.blas}`;
  const stdout = await printed("exit", "--routines dstev,dsyevr --precision d --types clement --sizes 5,20", spec);
  expect(stdout).toMatch(/dsyevr: ended the process with status 0: \d+ cases; clement; n = 20\n/);
  expect(stdout).toMatch(/^1 new fault\n +memory +DSYEVR ends the process/m);
  expect(stdout).not.toContain("dstev:");
});

testWith("openblas", "cc")(
  "the arguments suite finds an illegal argument that is let through, and a short query",
  async () => {
    // OpenBLAS's XERBLA returns, so the wrapper gets to spoil INFO.
    const spec = `lapack:${wrapping(paths.openblas)}`;
    expect(await printed("accepts illegal N", "--suite arguments --routines dstemr", spec)).toMatch(
      /^1 new fault\n +contract +DSTEMR accepts an illegal N.*dstemr: accepted an illegal N/ms,
    );
    // The second is that the short LWORK is refused before an illegal LIWORK is looked at.
    expect(await printed("short query", "--suite arguments --routines dsyevr", spec)).toMatch(
      /^2 new faults\n +gives up +DSYEVR refuses a legal call.*argument 18 is LWORK.*dsyevr: INFO=-18: 4 cases/ms,
    );
  },
);
