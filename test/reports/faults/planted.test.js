// Each planted fault is told as one new fault, in words that fit what fixtures/planted-lapack.c does.
import { afterEach, expect, vi } from "vitest";
import { CHECKS } from "../../../harness/kinds/index.ts";
import { SELECTED_SUITES } from "../../../harness/kinds/suite-names.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { describeTests } from "../../../harness/plan/steps.ts";
import { openNativeTarget } from "../../../harness/targets/native/target.ts";
import { typeTitle } from "../../../matrices/lapack/types.ts";
import { Diagnosis } from "../../../reports/faults/diagnosis.ts";
import { eigencheck, run, summaryIn } from "../../support/cli.js";
import { wrapping } from "../../support/faulty.js";
import { judgeAll } from "../../support/judge.js";
import { paths, testWith } from "../../support/system.js";

const TYPES = [3, 4, 8, 9, 11, 12, 13, 16, 18, 21];
const HEADER = {
  types: TYPES.map((number) => ({ number, title: typeTitle(number) })),
  tests: describeTests(SELECTED_SUITES),
  checks: Object.entries(CHECKS).map(([name, definition]) => ({ name, ...definition })),
  options: { thresh: 50 },
};

let target;

/** The new faults of a small run, each as "harm: title; conditions". */
async function told(fault, routine, sizes) {
  target ??= await openNativeTarget({ kind: "lapack", path: wrapping(paths.lapack) });
  vi.stubEnv("PLANTED_FAULT", fault);
  const diagnosis = new Diagnosis({ ...target.identity, label: "t" }, HEADER);
  const selection = { routines: [routine], precisions: [routine[0]], types: TYPES, sizes, seed: [0, 0, 0, 1] };
  for (const { source, steps } of plan({ ...selection, suites: SELECTED_SUITES, families: [], files: [] })) {
    for (const line of Object.values(await judgeAll(target, source, { steps })))
      if (line.kind === "case") diagnosis.add(line);
  }
  return diagnosis.faults
    .filter(({ upstream }) => !upstream)
    .map(({ harm, title, conditions }) => `${harm}: ${title}; ${conditions}`);
}

afterEach(() => vi.unstubAllEnvs());
const withTools = testWith("lapack", "blas", "cc");

const WRONG_VALUES = "wrong-answer: DSYEVR returns wrong eigenvalues; ";
const OTHER_VALUES = "returns other eigenvalues than those asked for; only with ";
const NOT_FINITE = "wrong-answer: DSYEVR returns NaN or infinity, and reports success; ";
const MISCOUNT = "returns the wrong number of eigenvalues; only with ";
const SMALL = [1, 2, 3, 5, 8];

/** By routine: the planted fault, how the words for each fault begin, and the orders if they are not `SMALL`. */
const FAULTS = {
  dsyevr: [
    [
      "subset vector",
      "wrong-answer: DSYEVR returns pairs that do not satisfy Az = λz; only with an index or value range",
    ],
    ["order", "contract: DSYEVR returns the eigenvalues out of order; only with vectors"],
    ["length", "wrong-answer: DSYEVR returns a vector that is not of unit length; only with n > 2;"],
    ["first pair", `wrong-answer: DSYEVR ${OTHER_VALUES}the first eigenvalue alone and n > 2;`],
    ["middle pair", `wrong-answer: DSYEVR ${OTHER_VALUES}an inner eigenvalue alone and n > 2;`],
    ["last pair", `wrong-answer: DSYEVR ${OTHER_VALUES}the last eigenvalue alone and n > 2;`],
    ["multiplicity", `${WRONG_VALUES}only with no vectors, an index range of several eigenvalues`],
    ["drops a value", `wrong-answer: DSYEVR ${MISCOUNT}a value range and n > 2;`],
    ["empty range", `wrong-answer: DSYEVR ${MISCOUNT}an empty range and n > 2;`],
    ["reads other triangle", `${NOT_FINITE}only with n > 2;`],
    ["stale workspace", `${NOT_FINITE}only with n > 2;`],
    ["overflow", `${NOT_FINITE}only with entries near overflow`],
    ["writes other triangle", "memory: DSYEVR writes into the other triangle of A;"],
    ["rescales other triangle", "memory: DSYEVR writes into the other triangle of A;"],
    ["padding of A", "memory: DSYEVR writes into the padding of A; only with padded leading dimensions and n > 2;"],
    ["padding of Z", "memory: DSYEVR writes into the padding of Z; only with vectors, padded leading dimensions"],
    ["extra column", "memory: DSYEVR writes into the unused columns of Z; only with vectors, an index range and"],
    ["Z without vectors", "memory: DSYEVR writes into the unreferenced whole of Z; only with no vectors and"],
    ["past WORK", "memory: DSYEVR writes past the end of WORK; only with n > 2; on every matrix type"],
    ["past IWORK", "memory: DSYEVR writes past the end of IWORK;"],
    ["before W", "memory: DSYEVR writes before the start of W;"],
    ["changes IU", "memory: DSYEVR changes its input IU;"],
    ["ignores LDZ", [NOT_FINITE, "memory: DSYEVR writes into the padding of Z;"]],
    ["INFO unset", "contract: DSYEVR does not set INFO; at every order; on every matrix type"],
    ["least workspace", "gives-up: DSYEVR refuses a legal call with INFO = -18; only with the least workspace and"],
    ["ample workspace", `${WRONG_VALUES}only with the workspace that its query asks for and`],
    ["above 32", `${WRONG_VALUES}only with n > 8;`, [3, 8, 33]],
    ["65 to 128", `${WRONG_VALUES}only with n = 65 (not 8 or 129);`, [8, 65, 129]],
    ["above 128", "accuracy: DSYEVR returns inaccurate eigenvalues; only with n > 8;", [3, 8, 129]],
    ["underflow", `${WRONG_VALUES}only with entries near underflow`],
    ["upper only", `${WRONG_VALUES}only with UPLO = U and n > 2;`],
    ["without vectors", `${WRONG_VALUES}only with no vectors and n > 2;`],
    ["default tolerance", `${WRONG_VALUES}only with ABSTOL = 0 and n > 2;`],
    // Two bugs in one routine stay two, even with the same symptom.
    ["length+upper only", ["wrong-answer: DSYEVR returns a vector that is not", `${WRONG_VALUES}only with UPLO = U`]],
    [
      "upper only+without vectors",
      [`${WRONG_VALUES}only with UPLO = U and`, `${WRONG_VALUES}only with no vectors and`],
    ],
    [
      "last pair+above 32",
      [`${WRONG_VALUES}only with n > 8;`, `${WRONG_VALUES}only with the last eigenvalue alone`],
      [3, 5, 8, 33],
    ],
  ],
  dstemr: [
    ["shifted range", `wrong-answer: DSTEMR ${OTHER_VALUES}an index range and n > 2;`],
    ["missing value", `wrong-answer: DSTEMR ${MISCOUNT}an index range and n > 2;`],
    ["ISUPPZ", "contract: DSTEMR returns an ISUPPZ that leaves out nonzero entries; only with n > 2;"],
    ["like the other eigenvalue", `wrong-answer: DSTEMR ${OTHER_VALUES}n < 3;`],
    [
      "like the other eigenvalue at n = 3",
      `wrong-answer: DSTEMR ${OTHER_VALUES}an index range of one eigenvalue and n = 3`,
    ],
    [
      "like a wrong eigenvalue at n = 2",
      "wrong-answer: DSTEMR returns wrong eigenvalues; only with an index range of one",
    ],
    ["like ISUPPZ at n = 2", "contract: DSTEMR returns an ISUPPZ that leaves out nonzero entries; only with n = 2;"],
    [
      "like INFO = 22",
      "gives-up: DSTEMR gives up with INFO > 0; only with vectors, a value range and n > 5;",
      [3, 5, 20],
    ],
    ["like lost orthogonality", "accuracy: DSTEMR returns vectors that are not orthogonal;", [5, 20]],
    ["like lost orthogonality, far worse", "wrong-answer: DSTEMR returns vectors that are not orthogonal;", [20, 24]],
  ],
  dsytrd: [
    [
      "blocked code",
      "wrong-answer: DSYTRD returns a reduction that does not give the matrix back; only with the workspace",
      [8, 33, 34, 35],
    ],
  ],
  dstebz: [["changes E", "memory: DSTEBZ changes its input E;"]],
  dsbev: [
    ["outermost diagonal", "wrong-answer: DSBEV returns wrong eigenvalues; only with UPLO = L"],
    [
      "band vectors+band values",
      [
        "wrong-answer: DSBEV returns wrong eigenvalues; only with no vectors",
        "wrong-answer: DSBEV returns pairs that do not satisfy Az = λz; only with UPLO = U",
      ],
    ],
  ],
  dsbtrd: [
    [
      "last E lost",
      "wrong-answer: DSBTRD returns a reduction that does not give the matrix back; seen at n = 2, 3, 5, 8; seen with KD = 1;",
    ],
  ],
  zstedc: [
    ["like the padding of Z", "memory: ZSTEDC writes into the padding of Z; only with COMPZ = I", [26, 27, 28]],
    ["like the padding of Z, with a wrong answer", "wrong-answer: ZSTEDC returns wrong eigenvalues;", [26, 27]],
  ],
  dsbevx_2stage: [
    [
      "like the overrun of WORK",
      "memory: DSBEVX_2STAGE writes past the end of WORK; only with n > 2; seen with KD = 2 to 6;",
    ],
    ["like the overrun of WORK, with a value lost", `wrong-answer: DSBEVX_2STAGE ${MISCOUNT}a value range`],
  ],
  sstein: [
    [
      "like inverse iteration's lost orthogonality",
      "accuracy: SSTEIN returns vectors that are not orthogonal;",
      [20, 21, 22, 23],
    ],
  ],
};

for (const [routine, faults] of Object.entries(FAULTS)) {
  for (const [fault, words, sizes = SMALL] of faults) {
    withTools(fault, async () => {
      const due = [words].flat();
      expect((await told(fault, routine, sizes)).map((text, k) => text.slice(0, due[k]?.length))).toEqual(due);
    });
  }
}

/** Through the command, the wrappers come first, and the reference's drivers call them. */
const planted = (fault, flags) =>
  run(`${flags} --precision d --accept upstream --target`, [`lapack:${wrapping(paths.lapack)},blas=${paths.blas}`], {
    env: { ...process.env, PLANTED_FAULT: fault },
  });

const newIn = ({ summary }) => summary.faults.filter(({ origin }) => origin === "new");

withTools("the drivers that inherit a fault are part of it, and one that has its own is not", async () => {
  const result = await planted(
    "same vector twice+outermost diagonal",
    "--routines dstemr,dstevr,dsyevr,dsbev --types 1,2,5,8 --sizes 2,3,5,8",
  );
  expect(newIn(result).map(({ routines }) => routines)).toEqual([["dstemr", "dstevr", "dsyevr"], ["dsbev"]]);
  expect([result.status, result.summary.faults[0].origin]).toEqual([1, "new"]);
});

withTools("a driver inherits a stray write under its own name for the array, and NaN from a wrong Q", async () => {
  const result = await planted("ignores LDQ", "--routines dopgtr,dspev --types 8,13,16 --sizes 3,5,8");
  expect(newIn(result)).toMatchObject([
    { title: "DOPGTR returns a wrong Q", routines: ["dopgtr", "dspev"] },
    { title: "DOPGTR writes into the padding of Q", routines: ["dopgtr", "dspev"] },
  ]);
});

withTools("drivers that fail alike for a routine that fails in another way are one fault, which names it", async () => {
  const result = await planted("changes E", "--routines dstebz,ds?evx --types 8,13 --sizes 5,8");
  expect(newIn(result).map(({ title }) => title)).toEqual([
    expect.stringMatching(/^DS..VX returns pairs that do not satisfy Az = λz, like 3 other routines that call DSTEBZ$/),
    "DSTEBZ changes its input E",
  ]);
});

for (const [fault, flags, title, routines] of [
  [
    "rho not doubled",
    "dlaed?,dstedc --types 8,13,even-poles,close-poles --sizes 5,30,40",
    "DLAED8 returns a deflated problem that is not the one it was given",
    ["dlaed0", "dlaed8", "dstedc"],
  ],
  [
    "root in single precision",
    "dlaed?,dstedc,dsyevd,dsygvd --types 8,13,even-poles,close-poles --sizes 5,30",
    "DLAED4 returns wrong eigenvalues",
    ["dlaed0", "dlaed4", "dstedc", "dsyevd", "dsygvd"],
  ],
  [
    "first vector too long",
    "dlarr?,dstemr,dsyevr --types 8,13 --sizes 3,5,8",
    "DLARRV returns a vector that is not of unit length",
    ["dlarrv", "dstemr", "dsyevr"],
  ],
  [
    "corner of the standard form",
    "dsyg* --types 8,13 --sizes 3,5",
    "DSYGST returns a reduction that does not give the matrix back",
    ["dsygst", "dsygv", "dsygv_2stage", "dsygvd", "dsygvx"],
  ],
]) {
  withTools(`with "${fault}" planted beneath the drivers, that routine alone is named`, async () => {
    const found = newIn(await planted(fault, `--routines ${flags}`));
    expect(found.map((each) => [each.title, each.routines.toSorted()])).toEqual([[title, routines]]);
  });
}

withTools("failures that each have an upstream signature are new when there are too many of them", async () => {
  const flags = "--routines dstemr --types 8,13,16";
  const result = await planted("like lost orthogonality", `${flags} --sizes 20-23`);
  expect([result.status, result.summary.faults]).toMatchObject([1, [{ origin: "new", harm: "accuracy" }]]);
  expect(result.summary.blocking).toBe(result.summary.failed);
  await eigencheck(["report", result.out, "--accept", "upstream"]);
  expect(summaryIn(result.out)).toEqual(result.summary);
});

withTools("the smallest case of a fault replays, and shows what came back beside what was due", async () => {
  const { stdout, summary } = await planted("length", "--routines dsyevr --types 8 --sizes 2,5,20");
  expect(summary.faults).toMatchObject([{ example: "n = 5: ‖z₁‖ is 1.0000000001, expected 1" }]);
  const words = /npx eigencheck (replay .*)/.exec(stdout)[1].split(" ");
  const replayed = await eigencheck(words, { env: { ...process.env, PLANTED_FAULT: "length" } });
  expect([words[1], replayed.status]).toEqual([summary.faults[0].replay, 1]);
  expect(replayed.stdout).toContain("‖z₁‖ is 1.0000000001, expected 1");
});
