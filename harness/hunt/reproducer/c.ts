/** The reproducer for a native library: one C file that makes the same call and judges the answer. */

import { checkerIn, strayWriteOf } from "../../../reports/record/results.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { documentedWorkspace } from "../../kinds/fortran/workspace.js";
import { CHECKS, calledRoutine } from "../../kinds/index.js";
import { type Argument, hasHiddenLength } from "../../targets/native/argument.js";
import { nativeCallOf } from "../../targets/native/bindings/index.js";
import { symbolBy } from "../../targets/native/symbols.js";
import { declaration, entryLiteral, initializer, isArray, literal } from "./c-arguments.js";
import { commandsFor } from "./c-commands.js";
import { CONCURRENT_MAIN, setupFor } from "./c-surroundings.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";
import { judgingLines, type Language } from "./judging-lines.js";

const LANGUAGE: Language = {
  counter: "int",
  real: "long double",
  scalar: "wide",
  product: (factors) => factors.join(" * ").replaceAll("conj(", "conjl("),
  subtract: (variable, value) => `${variable} -= ${value}`,
  list: (name, values) =>
    `static const double ${name}[] = ${initializer(
      [...values, ...(values.length > 0 ? [] : [0])].map((x) => literal(x, "d")),
      4,
    )};`,
};

/** For the checks on other outputs than the eigenpairs: the condition under which each fails. */
function brokenPromise({ problem, symptom, due, answer }: ConfirmedFailure, all: readonly Argument[]): string[] {
  const { row, calls } = calledRoutine(problem.routine);
  const q = all.some(({ name }) => name === "Q") ? "Q" : "A";
  if (!calls) return [];
  const sizes = Object.entries(documentedWorkspace(row, problem)).filter(([name]) =>
    all.some((each) => each.name === name),
  );
  const each = "for (int k = 0; k < M; k++) ";
  const conditions: Readonly<Record<string, string>> = {
    ifail: `${each}if (IFAIL[k] != 0)`,
    "support-bounds": `${each}if (ISUPPZ[2 * k] < 1 || ISUPPZ[2 * k] > ISUPPZ[2 * k + 1] || ISUPPZ[2 * k + 1] > N)`,
    "size-on-exit": `if (!(${sizes.map(([name, size]) => `creal(${name}[0]) >= ${size}`).join(" && ")}))`,
    "column-query": `if (creal(Z[0]) != ${due?.length})`,
    ...(answer &&
      "unitary" in answer && {
        finite: `for (int k = 0; k < N * N; k++) if (!isfinite(cabs(${q}[k % N + k / N * LD${q}])))`,
      }),
    definiteness: `if (INFO != ${symptom.result.due})`,
  };
  const { check } = symptom.result;
  return check in conditions ? [`${conditions[check]} return puts("FAILED: ${CHECKS[check].question} No."), 1;`] : [];
}

/** For a write where none may be: what to do before the call, and the lines that count the changed bytes after it. */
function watching(
  cause: string,
  all: readonly Argument[],
  fence?: string,
): { before: string[]; after: string[] } | undefined {
  const [, what, name] = /^(?:wrote (?:into )?(.*) of|changed its input) (\w+)$/.exec(cause) ?? [];
  const argument = all.find((each) => each.name === name);
  const isOutside = /^(past|before)/.test(what ?? "");
  if (!argument || (isOutside && (fence || !isArray(argument)))) return undefined;
  const length = all.some((each) => each.name === `L${name}`) ? `L${name}` : `${Math.max(argument.length, 1)}`;
  const at = isArray(argument) ? name : `&${name}`;
  const spans = isOutside
    ? [[what.startsWith("past") ? `(char *)(${name} + ${length})` : `(char *)${name} - ZONE`, "ZONE"]]
    : (what
        ? (argument.reserved ?? []).filter((part) => part.what === what && part.end > part.start)
        : [{ start: 0, end: argument.length }]
      ).map(({ start, end }) => [
        `(char *)(${at} + ${start})`,
        `${end - start} * sizeof(${argument.type === "character" ? "char" : argument.type})`,
      ]);
  return {
    before: [
      `struct { char *at; size_t bytes; char *was; } watched[] = ${initializer(
        spans.map(([from, bytes]) => `{${from}, ${bytes}, 0}`),
        1,
      )};`,
      `for (int k = 0; k < ${spans.length}; k++) {`,
      // Arithmetic on a NaN would write the same bits back.
      ...(what && !isOutside ? ["  memset(watched[k].at, 0x3f, watched[k].bytes);"] : []),
      "  watched[k].was = memcpy(malloc(watched[k].bytes), watched[k].at, watched[k].bytes);",
      "}",
    ],
    after: [
      "int changed = 0;",
      `for (int k = 0; k < ${spans.length}; k++)`,
      "  for (size_t b = 0; b < watched[k].bytes; b++) changed += watched[k].at[b] != watched[k].was[b];",
      `if (changed) return printf("FAILED: it ${cause} (%d bytes)\\n", changed), 1;`,
    ],
  };
}

function judging(failure: ConfirmedFailure, has: (name: string) => boolean): { macros: string[]; lines: string[] } {
  const { problem, symptom, thresh, answer, entry, identity } = failure;
  const [values, vectors] = [["W", "DLAM"].find(has) ?? "D", ["Z", "A"].find(has) ?? "Q"];
  const [at, count] = values === "DLAM" ? ["(&DLAM)", "1"] : [values, has("M") ? "M" : "N"];
  const verdict = judgingLines(failure, LANGUAGE);
  const isSolver = answer?.values ?? (verdict && !answer?.vectors);
  const printed = isSolver
    ? [`for (int k = 0; k < m && k < n; k++) printf("${values}(%d) = %.17g\\n", k + 1, ${at}[k]);`]
    : [];
  const counts = verdict || isSolver ? [`int n = N, m = ${count};`] : [];
  if (!verdict) return { macros: [], lines: [...counts, ...printed] };
  const tables = verdict.tables.map(([name, { re, im }]) => {
    const items = Array.from(re, (value, k) => entryLiteral(value, im?.[k] ?? 0, problem.precision));
    return `const scalar matrix_${name}[] = ${initializer(items, problem.order)};`;
  });
  const macros = {
    w: `#define w(k) ((long double)${at}[k])`,
    z: `#define z(i, j) ((wide)${vectors}[${identity.details.layout === "row-major" ? "(j) + (i)" : "(i) + (j)"} * LD${vectors}])`,
    ...Object.fromEntries(
      verdict.tables.map(([name]) => [name, `#define ${name}(i, j) ((wide)matrix_${name}[(i) + (j) * n])`]),
    ),
    first: "#define first(j) ISUPPZ[2 * (j)]\n#define last(j) ISUPPZ[2 * (j) + 1]",
    other: `#define other(i) ((long double)${failure.other?.name.toUpperCase()}[i])`,
    size: "#define size(x) cabsl(x)",
    larger:
      "/* NaN is larger than any number. */\nstatic long double larger(long double x, long double y) { return x > y || x != x ? x : y; }",
  };
  return {
    macros: Object.entries(macros).flatMap(([name, text]) => (verdict.uses(name) ? [text] : [])),
    lines: [
      ...counts,
      ...printed,
      "",
      `/* ${entry.failure ? "Are these the eigenvalues that are due?" : CHECKS[symptom.result.check].formula} */`,
      ...tables,
      "long double ratio = 0;",
      ...verdict.lines,
      'printf("M = %d, ratio = %.3Lg\\n", m, ratio);',
      `if (!(ratio < ${thresh})) return puts("FAILED: the ratio should be below ${thresh}"), 1;`,
    ],
  };
}

export function cReproducer(failure: ConfirmedFailure): Reproducer {
  const { problem, entry, identity, seconds } = failure;
  const [{ precision }, { details }] = [problem, identity];
  const [whole, checker] = [nativeCallOf(problem, identity), checkerIn(entry.failure?.detail)];
  const made = (entry.failure?.detail?.includes("_work") && whole.rehearsal) || whole;
  const { sizes, queried, takesInfo, surroundings: asked, suffix = "" } = made;
  // A stray write may be on the side that has no fence, so it needs the guard zones.
  const surroundings = entry.failure && strayWriteOf(entry.failure) ? { ...asked, fence: undefined } : asked;
  const { fence, isConcurrent } = surroundings;
  const all = made.arguments(sizes);
  const has = (name: string): boolean => all.some((argument) => argument.name === name);
  const symbol = symbolBy(details.symbols, entry.routine + suffix);
  const [passed, lengths] = [all.filter(({ passing }) => passing !== "result"), all.filter(hasHiddenLength)];
  const xerbla = details.layout ? "xerbla_" : symbolBy(details.symbols, "xerbla");
  const setup = setupFor(surroundings, entry.failure, seconds, { xerbla: takesInfo ? xerbla : undefined, checker });
  const given = [
    ...passed.map((each) => (isArray(each) || each.passing ? each.name : `&${each.name}`)),
    ...lengths.map(() => "1"),
  ];
  const types = passed.map(({ type, passing }) => `${type === "character" ? "char" : type}${passing ? "" : " *"}`);
  const call = [...setup.before, `${details.layout ? "INFO = " : ""}${symbol}(${given.join(", ")});`];
  const query = sizes
    ? []
    : queried.map(
        (name) => `L${name} = creal(${name}[0]) * (1 + FLT_EPSILON), ${name} = array(L${name} * sizeof *${name});`,
      );
  const columnQuery = all.some(({ name }) => name === "NZC") && "fortran" in problem && problem.fortran?.given?.NZC;
  const watch = entry.failure && !checker ? watching(entry.failure.cause, all, fence) : undefined;
  const counts =
    entry.failure?.cause === "M is out of range"
      ? [`if (M < 0 || M > N) return printf("FAILED: M is %d\\n", (int)M), 1;`]
      : [];
  const [{ macros, lines }, promise] = [judging(failure, has), entry.failure ? counts : brokenPromise(failure, all)];
  // Beside a fence, a stray access is a crash.
  const isSeen = Boolean(
    watch ||
      checker ||
      promise.length > 0 ||
      lines.includes("long double ratio = 0;") ||
      (entry.failure &&
        (entry.failure.outcome !== "error" || /^(INFO|gave|left|passed)|malloc$/.test(entry.failure.cause) || fence)),
  );
  const { complex, bytes } = PRECISIONS[precision];
  const body = [
    ...all.flatMap((argument) => declaration(argument, precision, surroundings.fill)),
    "",
    ...setup.first,
    ...(query.length > 0 ? ["/* The workspace query. */", ...call, ...query] : []),
    ...(columnQuery ? [`NZC = ${columnQuery};`] : []),
    ...(watch?.before ?? []),
    ...call,
    ...setup.after,
    'printf("INFO = %d\\n", (int)INFO);',
    ...(takesInfo ? [] : ['if (INFO != 0) return puts("FAILED: INFO should be 0"), 1;']),
    ...(watch?.after ?? []),
    ...promise,
    ...lines,
    isSeen
      ? `return ${isConcurrent ? "" : 'puts("passed"), '}0;`
      : 'return puts("This program cannot judge the answer: see report.md"), 2;',
  ];
  const headers = [
    "complex",
    "float",
    "math",
    "stdio",
    "stdlib",
    "string",
    ...setup.headers,
    ...(isConcurrent ? ["pthread"] : []),
  ];
  const source = [
    `/* Calls ${entry.routine} ${isConcurrent ? "from several threads" : "once"}, and ends with a status other than 0 if the fault shows. report.md has the command to build it. */`,
    ...headers.map((name) => `#include <${name}.h>`),
    ...(has("I") ? ["#undef I"] : []),
    "",
    `typedef ${details.integers === "64-bit" ? "long long" : "int"} integer;`,
    `typedef ${bytes === 4 ? "float" : "double"} real;`,
    `typedef ${complex ? `${bytes === 4 ? "float" : "double"} complex` : "real"} scalar;`,
    `typedef long double${complex ? " complex" : ""} wide;`,
    `${details.layout ? "integer" : "void"} ${symbol}(${[...types, ...lengths.map(() => "size_t")].join(", ")});`,
    ...setup.definitions.flatMap((text) => ["", text]),
    ...(macros.length > 0 ? ["", ...macros] : []),
    "",
    isConcurrent ? "static int check(void) {" : "int main(void) {",
    ...body.filter((line) => !(isConcurrent && /^(for .*)?printf/.test(line))).map((line) => line && `  ${line}`),
    isConcurrent ? `}\n\n${CONCURRENT_MAIN}\n` : "}\n",
  ];
  return {
    files: { "reproduce.c": source.join("\n").replace(/\bEWORK\b/g, "E") },
    ...commandsFor(failure, surroundings),
  };
}
