/** The reproducer for a module: a script that makes the same call and judges the answer. */

import { inspect } from "node:util";
import { describeError } from "../../../reports/faults/errors.js";
import { toRows } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { CHECKS, kindOf } from "../../kinds/index.js";
import { callOf } from "../../targets/port/bindings/index.js";
import type { Conventions } from "../../targets/port/definition.js";
import { camelCase } from "../../targets/port/offer.js";
import { importable } from "./adapter.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";
import { judgingLines, type Language } from "./judging-lines.js";

/** Node prints plain data as JavaScript, with every digit. */
export function source(value: unknown): string {
  const text = inspect(value, { depth: null, maxArrayLength: null, breakLength: 120, compact: 1 });
  return text.replace(/(\w+Array)\(\d+\) \[([^\]]*)\]/g, "new $1([$2])");
}

const COMPLEX_ARITHMETIC = [
  "const parts = (x) => (Array.isArray(x) ? x : [x, 0]);",
  "const conj = ([re, im]) => [re, -im];",
  "const minus = ([p, q], [r, s]) => [p - r, q - s];",
  "const times = (...factors) => factors.map(parts).reduce(([p, q], [r, s]) => [p * r - q * s, p * s + q * r]);",
];

const languageFor = (complex: boolean): Language => ({
  counter: "let",
  real: "let",
  scalar: "let",
  product: (factors) => (complex ? `times(${factors.join(", ")})` : factors.join(" * ")),
  subtract: (variable, value) => (complex ? `${variable} = minus(${variable}, ${value})` : `${variable} -= ${value}`),
  list: (name, values) => `const ${name} = ${source([...values])};`,
});

/** z(i, j), for whichever of the allowed shapes the port returns. */
function vectorLines({ vectors, normalized }: Conventions, complex: boolean): string[] {
  const [line, place, length] = vectors === "columns" ? ["i", "j", "m"] : ["j", "i", "n"];
  const part = (name: string): string =>
    `at(result.vectors.${name} ?? Array.from(result.vectors, (each) => each.${name} ?? ${name === "re" ? "each" : "0"}), i, j)`;
  const entry = complex ? `[${part("re")}, ${part("im")}]` : "at(result.vectors, i, j)";
  const unit = complex ? "times(entry(i, j), 1 / length(j))" : "entry(i, j) / length(j)";
  return [
    `const at = (table, i, j) => table[${line}]?.[${place}] ?? table[${line} * ${length} + ${place}]${complex ? " ?? 0" : ""};`,
    ...(normalized === false
      ? [
          `const entry = (i, j) => ${entry};`,
          "const length = (j) => hypot(...Array.from({ length: n }, (_, i) => size(entry(i, j))));",
          `const z = (i, j) => ${unit};`,
        ]
      : [`const z = (i, j) => ${entry};`]),
  ];
}

export const failsIf = (condition: string, why: string): string =>
  `if (${condition}) throw new Error("FAILED: ${why}");`;

export const conventionsOf = ({ identity }: ConfirmedFailure): Conventions =>
  JSON.parse(identity.details.conventions ?? "{}");

/** `lines` set `ratio`. */
const withVerdict = ({ entry, symptom, thresh }: ConfirmedFailure, lines: readonly string[]): string[] => [
  `// ${entry.failure ? "Are these the eigenvalues that are due?" : CHECKS[symptom.result.check].formula}`,
  "let ratio = 0;",
  ...lines,
  `console.log(ratio < ${thresh} ? "passed: the ratio is" : "FAILED: the ratio should be below ${thresh}, and is", ratio);`,
  `process.exitCode = ratio < ${thresh} ? 0 : 1;`,
];

/** The lines that judge `result`, once the call has returned without an error. */
export function judging(failure: ConfirmedFailure, conventions: Conventions): string[] {
  const { problem, symptom, entry } = failure;
  const script = entry.failure ? undefined : kindOf(problem).recheck?.script?.(symptom.result.check, problem);
  if (script) return withVerdict(failure, script);
  const { complex } = PRECISIONS[problem.precision];
  const verdict = judgingLines(failure, languageFor(complex));
  // The script can bring a vector only to its ordinary length.
  if (!verdict || (symptom.result.check === "mass-orthogonality" && conventions.normalized === false)) {
    const missing = /^returned no (\w+)$/.exec(entry.failure?.cause ?? "")?.[1];
    const isSeen =
      entry.failure && (entry.failure.outcome !== "error" || describeError(entry.failure).harm === "gives-up");
    return isSeen || missing
      ? [
          ...(missing ? [failsIf(`result.${missing} == null`, `it returned no ${missing}`)] : []),
          'console.log("passed");',
          "process.exitCode = 0;",
        ]
      : ['console.log("This script cannot judge the answer: see report.md");', "process.exitCode = 2;"];
  }
  const { uses, tables, lines } = verdict;
  const values = "values" in problem ? "options.values" : "result.values";
  const isReversed = symptom.result.check === "order" && conventions.order === "descending";
  return [
    `const [n, m] = [${problem.order}, ${values}.length];`,
    "const { hypot, max: larger } = Math;",
    ...(complex ? [...COMPLEX_ARITHMETIC, "const size = (x) => hypot(...parts(x));"] : ["const size = Math.abs;"]),
    ...(uses("w") ? [`const w = (k) => ${values}[${isReversed ? "m - 1 - k" : "k"}];`] : []),
    ...(uses("other") ? [`const other = (i) => result.${failure.other?.name}[i];`] : []),
    ...(uses("z") ? vectorLines(conventions, complex) : []),
    ...tables.flatMap(([name, matrix]) => {
      const table = name.toUpperCase();
      return [
        `const ${table} = ${source(toRows(matrix))};`,
        `const ${name} = (i, j) => ${matrix.im ? `[${table}.re[i][j], ${table}.im[i][j]]` : `${table}[i][j]`};`,
      ];
    }),
    ...(uses("first")
      ? [
          "const ends = Array.from(result.supports, (each) => (each.length ? [...each] : each)).flat();",
          "const [first, last] = [(j) => ends[2 * j] + 1, (j) => ends[2 * j + 1]];",
        ]
      : []),
    "",
    ...withVerdict(failure, lines),
  ];
}

export async function javascriptReproducer(
  failure: ConfirmedFailure,
  file: string,
  folder: string,
): Promise<Reproducer> {
  const [{ problem }, conventions] = [failure, conventionsOf(failure)];
  const [input, options, context] = callOf(problem, conventions);
  const { specifier, files } = await importable(file, folder);
  const names = [...new Set([context.routine, problem.routine, camelCase(problem.routine)])].map((name) =>
    name.includes("-") ? `["${name}"]` : name,
  );
  const lines = [
    `// Calls ${context.routine} once, and ends with a status other than 0 if the fault shows.`,
    `import * as exported from ${JSON.stringify(specifier)};`,
    "",
    `const input = ${source(input)};`,
    `const options = ${source(options)};`,
    "",
    `const port = [exported, exported.default, exported.default?.default].find((each) => ${names.map((name) => `each?.${name}`).join(" ?? ")});`,
    `const routine = ${[...names.map((name) => `port?.${name}`), "exported.default"].join(" ?? ")};`,
    "const ended = () => {",
    '  console.log("FAILED: the call did not return");',
    "  process.exitCode = 1;",
    "};",
    'process.once("exit", ended);',
    `const result = await routine.call(port, input, options, ${source(context)});`,
    'process.off("exit", ended);',
    "console.log(result);",
    failsIf("result.info", "info is not 0"),
    ...(problem.kind === "sparse" ? [failsIf("result.converged === false", "it did not converge")] : []),
    "",
    ...judging(failure, conventions),
  ];
  return {
    files: { "reproduce.mjs": `${lines.join("\n")}\n`, ...files },
    lead: "In this folder, with nothing but the module:",
    run: ["node", "reproduce.mjs"],
  };
}
