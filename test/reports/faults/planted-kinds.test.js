// A fault of each kind that real libraries have had, planted by fixtures/planted-kinds.c, is found and told as one.
import { expect } from "vitest";
import { run } from "../../support/cli.js";
import { wrapping } from "../../support/faulty.js";
import { reproduce, search } from "../../support/findings.js";
import { paths, testWith } from "../../support/system.js";

const withTools = testWith("lapack", "blas", "cc", "bash");

let library;
function target() {
  library ??= wrapping(paths.lapack, "planted-kinds.c");
  return ["--target", `lapack:${library},blas=${paths.blas}`];
}

const planted = (fault) => ({ env: { ...process.env, PLANTED_FAULT: fault } });

async function told(fault, routines, suite) {
  const flags = `--routines ${routines} --precision ${routines[0]} --accept upstream --suite ${suite}`;
  const { status, summary } = await run(flags, target(), planted(fault));
  const own = (list) =>
    list
      .filter(({ origin }) => origin === "new")
      .map(({ harm, title, conditions }) => `${harm}: ${title}; ${conditions}`);
  return { status, faults: own(summary.faults), advisories: own(summary.advisories) };
}

/** By suite: the planted fault, the routines to run, and what is said. */
const FAULTS = {
  calls: [
    ["stale IWORK", "dspevd", /^wrong-answer: DSPEVD .*only with workspace and outputs that start as other bytes/],
    ["fresh heap", "dspevd", /^wrong-answer: DSPEVD .*only with fresh heap/],
    ["read past E", "dsteqr,dstev", /^memory: DSTEQR reads past the end of an array/],
    ["read before AP", "dsptrd,dspev", /^memory: DSPTRD reads before the start of an array/],
    ["swallowed failure", "dpteqr", /^wrong-answer: DPTEQR does not report the minor that is not positive/],
    ["closed interval", "dspevx", /^wrong-answer: DSPEVX returns the wrong number .*a bound on an eigenvalue/],
    ["mode in a call", "dsyev,dsyevd,dsteqr", /^contract: DSYEVD? leaves directed rounding on, like 1 other routine/],
    ["mode at load", "dsyev,dsteqr", /^contract: The library turns flush-to-zero on when it is loaded/],
    ["one triangle", "dsyev", /^wrong-answer: DSYEV returns pairs that do not satisfy/],
    ["VECT = U", "dsbtrd", /^wrong-answer: DSBTRD .*only with VECT = U/],
    ["KD > N", "dsbtrd", /^gives-up: DSBTRD refuses a legal call .*only with KD > N/],
    ["TRYRAC false", "zstemr", /^wrong-answer: ZSTEMR .*only with TRYRAC false/],
    ["NZC query", "zstemr", /^contract: ZSTEMR answers NZC = −1 with the wrong number/],
    ["LDZ = 1", "dspevd", /DSPEVD .*with a leading dimension of 1/],
    ["lower case", "dsyev", /DSYEV .*with options in lower case/],
    ["IFAIL", "dspevx", /^contract: DSPEVX leaves IFAIL nonzero/],
    ["WORK(1) on exit", "dsyev", /^contract: DSYEV leaves a size in WORK\(1\) that is too small/],
    ["ISUPPZ of zeros", "zheevr", /^contract: ZHEEVR returns an ISUPPZ outside the matrix/],
  ],
  "sep,calls --sizes 1,2,5": [["COMPZ = I", "dsteqr", /^wrong-answer: DSTEQR .*only with COMPZ = I/]],
  queries: [
    ["rounded query", "dspevd", /^contract: DSPEVD answers a workspace query with less than it needs; .* n = \d{4}/],
    ["edge query", "dspevd", /^contract: DSPEVD answers a workspace query with less than it needs; seen at n = 0$/],
    ["one length", "dsyevd", /^gives-up: DSYEVD refuses a legal call with INFO = -10/],
  ],
  arguments: [["accepts VL = VU", "dspevx", /^contract: DSPEVX accepts an illegal VU/]],
  orders: [["some orders", "dsyevd", /^wrong-answer: DSYEVD .* not orthonormal; seen at n = 5\d.*all-ones/]],
  "sep,orders --sizes 70": [["secular equation", "sstedc,sstevd,ssyevd", /^gives-up: SSTEDC gives up with INFO > 0/]],
  nonfinite: [["overrun on NaN", "dsptrd", /^memory: DSPTRD writes past the end of D; .*a NaN or an infinity/]],
  threads: [
    ["shared state", "dsteqr", /DSTEQR .*with calls from several threads at once/],
    ["threaded", "dsyev", /^wrong-answer: DSYEV .*with more than one thread/],
  ],
};

for (const [suite, faults] of Object.entries(FAULTS)) {
  for (const [fault, routines, words] of faults) {
    withTools(fault, async () => {
      expect(await told(fault, routines, suite)).toEqual({
        status: 1,
        faults: [expect.stringMatching(words)],
        advisories: [],
      });
    });
  }
}

for (const [fault, routines, suite, words] of [
  ["unblocked query", "dsyev", "queries", /^contract: DSYEV asks for too little workspace to run blocked code/],
  ["hang on NaN", "dsterf,dstev", "nonfinite", /^hang: DSTERF does not return; .*a NaN or an infinity/],
  ["imaginary diagonal", "zheev", "calls", /^wrong-answer: ZHEEV .*only with an imaginary part on the diagonal/],
  ["slow at scale", "dsyev", "timing", /^contract: DSYEV takes many times as long; .*scaled by a power of two/],
]) {
  withTools(`${fault} is an advisory`, async () => {
    expect(await told(fault, routines, suite)).toEqual({
      status: 0,
      faults: [],
      advisories: [expect.stringMatching(words)],
    });
  });
}

withTools("a routine that needs 6 MiB of stack has no fault, alone or on a thread", async () => {
  expect(await told("large stack", "dsyev", "calls,threads")).toEqual({ status: 0, faults: [], advisories: [] });
});

withTools("nor has one that clears an output in a query, as MKL does", async () => {
  expect(await told("query clears W", "dspevd", "queries")).toEqual({ status: 0, faults: [], advisories: [] });
});

for (const [fault, id] of [
  ["stale IWORK", "dspevd:N-U-fill_01:d16:n3:0.0.0.1"],
  ["fresh heap", "dspevd:N-L-heap_55:d16:n3:0.0.0.1"],
  ["fresh heap+used heap", "dspevd:N-L-heap_55:d16:n3:0.0.0.1"],
  ["read past E", "dsteqr:N-fence_end:d16:n3:0.0.0.1"],
  ["overrun on NaN", "dsptrd:U-nan_first:d16:n3:0.0.0.1"],
  ["mode in a call", "dsyevd:N-L:d16:n3:0.0.0.1"],
]) {
  withTools(`the C reproducer for ${fault} is run, shows it, and passes once it is mended`, async () => {
    const { findings } = await search(["shrink", id, ...target()], planted(fault));
    expect(findings).toMatchObject([{ confirmed: true, reproducer: { shows: true } }]);
    expect(reproduce(findings[0].folder)).toEqual({ status: 0, output: expect.stringContaining("passed") });
  });
}
