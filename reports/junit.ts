/** junit.xml: a suite for each target, and a test case for each test of each routine over all its matrices. */
import XMLBuilder from "fast-xml-builder";
import { describeExample, describeSpread } from "./counting/describe-results.js";
import { describeGaps, describePolicy, remarksOn } from "./policy/describe-policy.js";
import { replayCommand } from "./record/replay-command.js";
import { errorOf } from "./record/results.js";
import type { Cause } from "./tally/cause.js";
import { describeGivenUp } from "./tally/describe-losses.js";
import { describeVerdict } from "./tally/describe-tally.js";
import type { Tally } from "./tally/tally.js";
import { printable } from "./text/plain-text.js";

interface Problem {
  readonly $message: string;
  readonly $type?: string;
  readonly "#text"?: string;
}

interface TestCase {
  readonly $classname: string;
  readonly $name: string;
  readonly failure?: Problem;
  readonly error?: Problem;
  readonly skipped?: Problem;
  readonly "system-out"?: string;
}

/** A ratio at or above THRESH is JUnit's failure; a case with no answer is its error. */
function problemOf(cause: Cause, { header }: Tally): Pick<TestCase, "failure" | "error"> {
  if (cause.cases === 0) return {};
  const lines = cause.examples.map((example) => {
    const what = [errorOf(example)?.cause, describeExample(example)].filter(Boolean).join(": ");
    return `${printable([what, ...remarksOn(example)].join("; "))}\n  ${replayCommand(header, example.entry)}`;
  });
  const problem = {
    $message: printable(describeSpread(cause)),
    $type: cause.worst.result.outcome,
    "#text": lines.join("\n"),
  };
  return errorOf(cause.worst) ? { error: problem } : { failure: problem };
}

function casesOf(label: string, tally: Tally): TestCase[] {
  const classOf = (routine: string): string => printable(`${label}.${routine}`);
  const ran = tally.routines
    .sorted()
    .filter(({ target }) => target === label)
    .flatMap(({ routine, tests }) =>
      tests.sorted().map(({ title, failures, excused }) => ({
        $classname: classOf(routine),
        $name: printable(title),
        ...problemOf(failures, tally),
        ...(excused.cases > 0 && {
          "system-out": printable(`Fails without failing the run: ${describeSpread(excused)}`),
        }),
      })),
    );
  const skipped = tally.skips
    .sorted()
    .filter(({ target }) => target === label)
    .map(({ routine, reason }) => ({
      $classname: classOf(routine),
      $name: printable(reason),
      skipped: { $message: printable(reason) },
    }));
  const vanished = (tally.review.baseline?.gaps ?? [])
    .filter(({ target, isLoss }) => target === label && isLoss)
    .map((gap) => ({
      $classname: classOf(gap.routine),
      $name: "runs as in the baseline",
      error: { $message: printable(describeGaps([gap], false)[0]), $type: "vanished" },
    }));
  const givenUp = tally.progress.givenUp
    .filter(({ target }) => target === label)
    .map((each) => ({
      $classname: classOf(each.routine),
      $name: "runs all its cases",
      error: { $message: printable(`Given up, and not run: ${describeGivenUp([each])}`), $type: "given-up" },
    }));
  return [...ran, ...skipped, ...vanished, ...givenUp];
}

function countsOf(cases: readonly TestCase[]): Record<string, number> {
  const having = (key: keyof TestCase): number => cases.filter((testCase) => testCase[key]).length;
  return { $tests: cases.length, $failures: having("failure"), $errors: having("error"), $skipped: having("skipped") };
}

export function renderJunit(tally: Tally): string {
  const suites = tally.header.targets.map(({ label }) => ({ name: printable(label), cases: casesOf(label, tally) }));
  // A CI system that reads only this file must not show such a run as green.
  if (tally.verdict !== "passed" && tally.verdict !== "failed") {
    const error = {
      $message: printable([describeVerdict(tally), ...describePolicy(tally.review)].join(" ")),
      $type: tally.verdict,
    };
    suites.push({
      name: "eigencheck",
      cases: [{ $classname: "eigencheck", $name: "the run reaches a verdict", error }],
    });
  }
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: "$",
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
    format: true,
  });
  return builder.build({
    "?xml": { $version: "1.0", $encoding: "UTF-8" },
    testsuites: {
      $name: "eigencheck",
      ...countsOf(suites.flatMap(({ cases }) => cases)),
      $time: (tally.progress.end?.seconds ?? 0).toFixed(3),
      testsuite: suites.map(({ name, cases }) => ({
        $name: name,
        ...countsOf(cases),
        $timestamp: tally.header.started,
        testcase: cases,
      })),
    },
  });
}
