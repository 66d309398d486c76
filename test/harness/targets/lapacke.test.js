// LAPACKE, by rows and by columns: against its own header, against the Fortran beneath it, and with planted faults.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "vitest";
import { Answers } from "../../../harness/judge/answers.ts";
import { routineName } from "../../../harness/kinds/index.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { nativeCallOf } from "../../../harness/targets/native/bindings/index.ts";
import { openNativeTarget } from "../../../harness/targets/native/target.ts";
import { replyOf } from "../../../harness/targets/reply.ts";
import { eigencheck, run } from "../../support/cli.js";
import { wrapping } from "../../support/faulty.js";
import { search } from "../../support/findings.js";
import { referenceTarget } from "../../support/judge.js";
import { paths, testWith } from "../../support/system.js";

const withLapacke = testWith("lapack", "blas", "lapacke", "lapackeHeader", "cc");
const opened = (layout) => openNativeTarget({ path: paths.lapacke, layout });

/** Every problem that the steps of the main suites pose on a few matrices, with the reference's reply. */
async function posed() {
  const calls = [];
  const caller = {
    isFortran: true,
    lacks: referenceTarget.lacks,
    async call(problem) {
      calls.push({ problem, reply: await replyOf(referenceTarget, problem) });
      return calls.at(-1).reply;
    },
  };
  const suites = ["sep", "drivers", "two-stage", "band", "generalized"];
  const selection = {
    suites,
    routines: ["*"],
    precisions: [..."sdcz"],
    types: [10, 16],
    sizes: [5],
    families: [],
    files: [],
  };
  for (const { source, steps } of plan({ ...selection, seed: [1, 2, 3, 5] })) {
    const answers = new Answers(source, caller);
    for (const step of steps) await answers.attempt(step);
  }
  return calls.filter(({ reply }) => reply.answer);
}

withLapacke("each function is called as lapacke.h declares it", async () => {
  const [header, { identity, lacks }] = [readFileSync(paths.lapackeHeader, "utf8"), await opened("row-major")];
  const checked = new Set();
  for (const { problem } of await posed()) {
    const { routine, precision } = problem;
    const whole = lacks(routine, precision) ? undefined : nativeCallOf(problem, identity);
    for (const call of [whole, whole?.rehearsal].filter(Boolean)) {
      const symbol = `LAPACKE_${routineName(routine, precision)}${call.suffix}`;
      if (checked.has(symbol)) continue;
      checked.add(symbol);
      const [real, complex] = "sc".includes(precision)
        ? ["float", "lapack_complex_float"]
        : ["double", "lapack_complex_double"];
      const types = { character: "char", integer: "int", real, scalar: "cz".includes(precision) ? complex : real };
      const ours = call
        .arguments()
        .slice(0, -1)
        .map(({ type, passing }) => types[type] + (passing ? "" : "*"));
      const declared = new RegExp(`lapack_int ${symbol}\\(([^)]*)\\)`).exec(header)[1].split(",");
      expect(ours, symbol).toEqual(
        declared.map((each) => each.replace(/const|lapack_(?=int|logical)|\w+\s*$|\s/g, "").replace("logical", "int")),
      );
    }
  }
  expect(checked.size).toBeGreaterThan(300);
});

for (const layout of ["row-major", "column-major"]) {
  withLapacke(`in ${layout} order each answer has the bits of the Fortran routine's`, async () => {
    const target = await opened(layout);
    const [differing, calls] = [
      new Set(),
      (await posed()).filter(({ problem }) => !target.lacks(problem.routine, problem.precision)),
    ];
    const bare = ({ answer: { seconds, stray, reflectors, ...outputs } }) => ({ ...outputs, tau: reflectors?.tau });
    for (const { problem, reply } of calls) {
      const ours = await replyOf(target, problem);
      if (ours.answer) expect(bare(ours), problem.routine).toEqual(bare(reply));
      else differing.add(`${problem.routine} ${/is (\w+)/.exec(ours.detail)?.[1]}`);
    }
    expect(calls.length).toBeGreaterThan(1500);
    expect([...differing].sort()).toEqual(layout === "row-major" ? ["sbgvx LDZ", "stemr LDZ"] : []);
  });
}

const onReference = (fault = "") => ({
  env: { ...process.env, PLANTED_FAULT: fault, LD_LIBRARY_PATH: `${dirname(paths.lapack)}:${dirname(paths.blas)}` },
});

let planted;
function plantedLibrary() {
  planted ??= wrapping(paths.lapacke, "planted-lapacke.c");
  return `lapacke:${planted}`;
}

const told = ({ summary }, origin) =>
  summary.faults
    .filter((fault) => fault.origin === origin)
    .map((fault) => fault.upstream ?? `${fault.target}: ${fault.harm}: ${fault.title}`);

for (const [fault, routine, due] of [
  ["one triangle", "dsyev", "rows: wrong-answer: DSYEV returns NaN or infinity, and reports success"],
  ["whole rows", "dsyev", "rows: memory: DSYEV writes into the padding of A"],
  ["other triangle", "dspev", expect.stringMatching(/^columns: wrong-answer: DSPEV /)],
]) {
  withLapacke(`"${fault}" is caught in its own layout alone, and its reproducer shows it`, async () => {
    const targets = { rows: plantedLibrary(), columns: `${plantedLibrary()},column-major` };
    const both = Object.entries(targets).flatMap(([label, spec]) => ["--target", `${label}=${spec}`]);
    const ran = await run(
      `--routines ${routine} --precision d --types 8,13 --sizes 3,5,20 --jobs 1`,
      both,
      onReference(fault),
    );
    expect([ran.status, told(ran, "new")]).toEqual([1, [due]]);
    const [{ replay, target }] = ran.summary.faults;
    const { findings } = await search(["shrink", replay, "--target", targets[target]], onReference(fault));
    expect(findings).toMatchObject([{ confirmed: true, reproducer: { shows: true } }]);
  });
}

withLapacke("the real LAPACKE has only upstream's faults in the special calls", async () => {
  const flags =
    "--suite arguments,calls --precision d --routines dst*,dsyev,dsytrd,dpteqr,dsbgv,dspevx --accept upstream";
  const ran = await run(flags, ["--target", `lapacke:${paths.lapacke}`], onReference());
  expect([ran.status, told(ran, "new")]).toEqual([0, []]);
  expect(told(ran, "upstream")).toEqual(expect.arrayContaining(["lapacke-short-rows", "lapacke-stein-unused-w"]));
  expect(ran.stdout).toMatch(/^\S+ LAPACK, version \S+ through LAPACKE in row-major order\n {2}LAPACKE: /);
});

withLapacke("a library that is named for the wrong interface is refused, or told of the other", async () => {
  const said = (target) => eigencheck(["replay", "dsyev:V-L:d8:n3:1.2.3.5", "--target", target]);
  expect((await said(`lapack:${paths.lapacke}`)).stdout).toMatch(
    /not called: the LAPACKE in .*, which a lapacke: target tests/,
  );
  expect(await said(`lapacke:${paths.lapack},blas=${paths.blas}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("such as LAPACKE_dsyev. Its routines are those of a lapack: target"),
  });
  expect((await said(`lapacke:${paths.lapacke},diagonal-major`)).stderr).toContain(
    "they are column-major, blas=PATH and ilp64",
  );
});
