// Each check of an auxiliary routine passes on right answers, and fails on the fault that it is there for.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AUXILIARY_CHECKS } from "../../../../harness/kinds/auxiliary/checks.ts";
import { exactRoot } from "../../../../harness/kinds/auxiliary/secular-root.ts";
import { SUITES } from "../../../../harness/kinds/index.ts";
import { stepKey } from "../../../../harness/kinds/step.ts";
import { familyUpdate } from "../../../../matrices/families/families.ts";
import { UPDATES } from "../../../../matrices/families/updates.ts";
import { readMatrixFile } from "../../../../matrices/formats/read.ts";
import { scratch } from "../../../support/cli.js";
import { builtinTarget, judgeAll, notPassed, referenceTarget } from "../../../support/judge.js";
import { paths, testWith } from "../../../support/system.js";

const seed = [1, 2, 3, 5];
const DENSE = { precision: "d", type: 13, order: 9, seed };
const family = (name, order = 9) => ({ precision: "d", family: name, order, seed });
const [EVEN, DEFLATING] = [family("even-poles"), family("heavy-deflation", 20)];

const judged = (source, key, spoil, target = builtinTarget) =>
  judgeAll(target, source, {
    steps: SUITES.auxiliary.steps.filter((step) => stepKey(step) === key),
    tamper: { [key]: spoil },
  });

function change(list, at, how) {
  list[at] = how(list[at]);
}
const nudge = (x) => x * (1 + 1e-9);
const ofProblem = (more) => (_, problem) => builtinTarget.solve({ ...problem, ...more(problem) });

const FAULTS = [
  [
    "the next root",
    EVEN,
    "laed4:root-3",
    ofProblem(() => ({ index: 3 })),
    ["interlacing", "secular-root", "secular-delta"],
  ],
  ["an inaccurate root", EVEN, "laed4:root-3", ({ values }) => change(values, 0, nudge), ["secular-root"]],
  [
    "DELTA from the rounded root",
    family("tiny-weights", 20),
    "laed4:root-5",
    ({ values }, { update }) => ({ values, delta: update.d.map((d) => d - values[0] * (1 + 2e-16) || -1e-17) }),
    ["secular-delta"],
  ],
  [
    "differences in DELTA at n = 2",
    family("even-poles", 2),
    "laed4:root-1",
    ({ values }, { update }) => ({ values, delta: update.d.map((d) => d - values[0]) }),
    ["secular-delta"],
  ],
  [
    "a rotation the wrong way round",
    DEFLATING,
    "laed8:N-plus",
    ({ deflation }) => change(deflation.rotations, 1, (s) => -s),
    ["deflated-form"],
  ],
  [
    "the sign of ρ ignored",
    EVEN,
    "laed8:N-minus",
    ofProblem(({ update }) => ({ update: { ...update, rho: -update.rho } })),
    ["deflated-form"],
  ],
  [
    "no deflation",
    DEFLATING,
    "laed8:N-plus",
    (_, { update: { d, z, rho } }) => ({
      deflation: { poles: d, weights: z, rho, permutation: [...d.keys()], rotated: [], rotations: new Float64Array() },
    }),
    ["deflated-poles"],
  ],
  [
    "Q left as it was",
    DEFLATING,
    "laed8:V-plus",
    (answer, { basis }) => ({ ...answer, vectors: basis }),
    ["deflated-basis"],
  ],
  ["a basis that is ignored", DENSE, "laed0:V", ofProblem(() => ({ basis: undefined })), ["residual"]],
  [
    "a WERR that is too small",
    DENSE,
    "larrd:N-all-blocks",
    ({ enclosures }) => change(enclosures.values, 2, nudge),
    ["enclosure"],
  ],
  [
    "a WERR that is too large",
    DENSE,
    "larrd:N-all",
    ({ enclosures }) => change(enclosures.errors, 2, () => 1e-9),
    ["enclosure-width"],
  ],
  [
    "an index range that is off by one",
    family("one-two-one"),
    "larrd:N-index",
    ofProblem(({ range }) => ({ range: { ...range, start: range.start - 1, end: range.end - 1 } })),
    ["enclosed-range"],
  ],
  ["a wrong multiplier", DENSE, "larre:V-all", ({ roots }) => change(roots.multipliers, 2, nudge), ["representation"]],
  ["a wrong gap", DENSE, "larre:N-all", ({ roots }) => change(roots.gaps, 2, nudge), ["gaps"]],
  ["a wrong disc", DENSE, "larre:N-all", ({ roots }) => change(roots.discs, 2, nudge), ["discs"]],
  [
    "eigenvalues without their shift",
    DENSE,
    "larrv:V-all",
    (answer, { roots }) => ({ ...answer, values: roots.values }),
    ["pair-residual", "identity"],
  ],
  ["a short support", DENSE, "larrv:V-all", ({ supports }) => change(supports, 0, () => [0, 3]), ["support"]],
];

test.each(FAULTS)("%s", async (_name, source, key, spoil, checks) => {
  expect(notPassed(await judged(source, key))).toEqual([]);
  expect(notPassed(await judged(source, key, spoil)).map(({ check }) => check)).toEqual(checks);
});

test("those faults try every check", () => {
  expect(Object.keys(AUXILIARY_CHECKS).filter((check) => !FAULTS.some((fault) => fault[4].includes(check)))).toEqual(
    [],
  );
});

test.each([
  [
    DEFLATING,
    "laed8:N-plus",
    ({ deflation }) => change(deflation.permutation, 0, () => deflation.permutation[1]),
    "PERM is not a permutation",
  ],
  [DENSE, "larrd:N-all", ({ enclosures }) => change(enclosures.indices, 0, () => 1), "name one eigenvalue twice"],
  [DENSE, "larre:V-all", ({ roots }) => change(roots.indices, 8, () => 9), "its block does not have"],
])("wrong integers %# are an error", async (source, key, spoil, detail) => {
  expect((await judged(source, key, spoil))[key].failure.detail).toContain(detail);
});

test("xLARRV is not blamed for a wrong xLARRE", async () => {
  const tamper = { "larre:V-all": ({ roots }) => change(roots.pivots, 2, nudge) };
  const verdicts = await judgeAll(builtinTarget, DENSE, { suite: "auxiliary", tamper });
  expect(verdicts["larrv:V-all"].reason).toBe("its input is missing: dlarre gave a wrong answer");
});

testWith("lapack", "blas")("the reference passes on each sort of update, and on a dense matrix", async () => {
  const sources = [
    DENSE,
    { ...DENSE, precision: "c" },
    ...Object.keys(UPDATES).flatMap((name) => [family(name, 2), family(name, 27), { ...family(name), precision: "c" }]),
  ];
  for (const source of sources)
    expect(notPassed(await judgeAll(referenceTarget, source, { suite: "auxiliary" }))).toEqual([]);
});

const FRACTIONS = `import sys, json
from fractions import Fraction as F
def root(d, z, rho, i):
    d, z, low = [F(x) for x in d], [F(x) for x in z], F(d[i])
    high = d[i + 1] if i + 1 < len(d) else low + 2 * F(rho)
    for _ in range(200):
        middle = (low + high) / 2
        if 1 / F(rho) + sum(w * w / (x - middle) for x, w in zip(d, z)) < 0: low = middle
        else: high = middle
    return [float(low)] + [float(x - low) for x in d]
u = json.load(sys.stdin)
print(json.dumps([root(*u, i) for i in range(len(u[0]))]))`;

testWith("python")("the judge's roots and differences are those of exact fractions, to the last bit", () => {
  const update = familyUpdate(family("crowded-poles", 6));
  const input = JSON.stringify([[...update.d], [...update.z], update.rho]);
  const ours = Array.from(update.d, (_, index) => exactRoot({ update, index })).map(({ value, delta }) => [
    value,
    ...delta,
  ]);
  expect(ours).toEqual(JSON.parse(execFileSync(paths.python, ["-c", FRACTIONS], { input })));
});

testWith(
  "lapack",
  "blas",
  "corpus",
)("the reference gives up on one root of a reported equation, and ours finds it", async () => {
  const { matrix } = readMatrixFile(join(paths.corpus, "secular-29.txt"));
  const source = { precision: "d", file: "secular", order: 29, matrix };
  const key = "laed4:root-23";
  expect((await judged(source, key, undefined, referenceTarget))[key].failure.cause).toBe("INFO=1");
  const { values } = builtinTarget.solve({
    kind: "auxiliary",
    routine: "laed4",
    precision: "d",
    order: 29,
    update: matrix.update,
    index: 22,
  });
  expect(values[0] / 1.3686332514315042e-4).toBeCloseTo(1, 15);
});

function read(text) {
  const path = join(scratch(), "secular.txt");
  writeFileSync(path, text);
  return readMatrixFile(path).matrix;
}

test("a secular equation is read as D + ρzzᵀ, and a table of two columns is not taken for one", () => {
  expect([...read("3 2\n0 1\n5 0\n7 -1\n").re]).toEqual([2, 0, -2, 0, 5, 0, -2, 0, 9]);
  expect([...read("%%secular\n1 2\n3 1\n").re]).toEqual([5]);
  expect([...read("3 1\n1 2\n").re]).toEqual([3, 1, 1, 2]);
  expect(() => read("4 2\n0 1\n5 0\n7 -1\n")).toThrow(
    ":4: read as a secular equation, the file ends after 3 of its 4 rows",
  );
});
