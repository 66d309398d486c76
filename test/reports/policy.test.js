import fc from "fast-check";
import { expect, test } from "vitest";
import { changeOf } from "../../reports/policy/change.ts";
import { matches } from "../../reports/policy/known/match.ts";
import { CaseSet } from "../../reports/record/case-set.ts";
import { joinCases } from "../../reports/record/join.ts";
import { tallyRecord } from "../../reports/tally/tally-record.ts";
import { caseWith, recordOf } from "../support/records.js";

const exampleWith = (result) => ({ entry: caseWith(result), result: caseWith(result).results[0] });

test.each([
  [0, 49, undefined],
  [48, 53, "drift"],
  [53, 48, "drift"],
  [17, 51, "drift"],
  [16, 51, "new"],
  [49, 6000, "new"],
  [320, 320, "unchanged"],
  [320, 1000, "worse"],
  [4900, 5100, "drift"],
  [1e6, 5e7, "drift"],
  [6000, 1e15, "worse"],
  [1e15, 60, "better"],
  [320, 3, "fixed"],
  [3, "INFO=22", "new"],
  [1e15, "INFO=22", "worse"],
  ["INFO=22", "INFO=21", "unchanged"],
  ["INFO=22", "INFO=-3", "new"],
  ["INFO=22", "wrote past the end of WORK", "new"],
  ["INFO=22", "crash SIGSEGV", "worse"],
  ["crash SIGSEGV", "crash SIGABRT", "unchanged"],
  ["INFO=22", 1e9, "new"],
  ["INFO=22", 60, "better"],
  ["timeout", 3, "fixed"],
])("%j and then %j is %s", (before, now, change) => {
  expect(changeOf(exampleWith(before), exampleWith(now))).toBe(change);
});

test("a pattern matches as the regular expression does", () => {
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(
      text("ab*"),
      text("ab"),
      (pattern, word) => matches(pattern, word) === new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(word),
    ),
    { numRuns: 3000 },
  );
  expect([matches("", "x"), matches("a/[1]?*", "a/[1]?/b"), matches("[1]", "1")]).toEqual([true, true, false]);
});

test("a set of cases agrees with a plain set", () => {
  const [set, plain] = [new CaseSet(), new Set()];
  for (const [target, step, matrix] of fc.sample(fc.tuple(fc.nat(1), fc.nat(99), fc.nat(9)), 3000)) {
    const id = `r:${step}:d${matrix}:n1`;
    expect([set.has(`${target}`, id), set.add(`${target}`, id)]).toEqual([
      plain.has(target + id),
      !plain.has(target + id),
    ]);
    plain.add(target + id);
  }
});

test("a join through temporary files gives the rows of one in memory", () => {
  const cases = (from, to) => Array.from({ length: to - from }, (_, k) => caseWith(k + from / 1000, from + k));
  const records = [recordOf(cases(0, 300)), recordOf(cases(100, 500).reverse())];
  const rowsWith = (partBytes) => {
    const rows = [];
    joinCases(records, (row) => rows.push(row.map((entry) => entry?.results[0].ratio).join()), partBytes);
    return rows.sort();
  };
  expect(rowsWith(9000)).toEqual(rowsWith(1e9));
  expect([rowsWith(9000).length, rowsWith(9000).includes("150,50.1")]).toEqual([500, true]);
  expect(joinCases([recordOf([caseWith(1), caseWith(2)])], () => {})).toMatchObject([{ cases: 1, damagedLines: 1 }]);
});

test("cases skipped for want of an input are a loss only when none of the routine is left", () => {
  const skip = (number) => ({
    kind: "skip",
    target: "t",
    id: caseWith(0, number).id,
    routine: "dstemr",
    checks: 1,
    reason: "no input",
  });
  const other = caseWith(1, 9, { routine: "dsterf" });
  const baseline = recordOf([caseWith(1, 0), caseWith(1, 1), other]);
  expect(tallyRecord(recordOf([skip(0), caseWith(1, 1), other]), { baseline }).verdict).toBe("passed");
  expect(tallyRecord(recordOf([skip(0), skip(1), other]), { baseline }).verdict).toBe("failed");
});

test("a known failure is not held against the baseline, and a number accepts no error", () => {
  const known = [
    { target: "", routine: "d*", matrix: "9", case: "", check: "", ceiling: 1e99, reason: "r", place: "k:2" },
  ];
  const baseline = recordOf([caseWith(1)]);
  expect(tallyRecord(recordOf([caseWith(1e9)]), { baseline, known }).verdict).toBe("passed");
  expect(tallyRecord(recordOf([caseWith("INFO=22")]), { baseline, known }).verdict).toBe("failed");
});

test("checks that a case has lost are counted as no longer run", () => {
  const [plain, compared] = [caseWith(1), caseWith(1)];
  compared.results.push({ check: "same-values", outcome: "gross", ratio: 1e9 });
  const { review } = tallyRecord(recordOf([plain]), { baseline: recordOf([compared]) });
  expect(review.baseline.gaps).toMatchObject([{ routine: "dstemr", checks: 1, isLoss: false }]);
});
