import { FAMILY_NAMES, MATRIX_FAMILIES } from "../../../matrices/families/families.js";
import { TYPE_NUMBERS, typeTitle } from "../../../matrices/lapack/types.js";
import { asText } from "../../../reports/text/plain-text.js";
import { PRECISION_LETTERS } from "../../../src/core/precision.js";
import { offersOf } from "../../api/one-worker.js";
import { targetsOf } from "../../api/options/targets.js";
import { NOTATION } from "../../checks/definitions.js";
import { CHECKS, isLapacks, ROUTINE_KEYS, ROUTINES, routineNames, SOLVE_STEPS, SUITES } from "../../kinds/index.js";
import { SUITE_NAMES } from "../../kinds/suite-names.js";
import { describeTests } from "../../plan/steps.js";
import { lackIn, type Offer } from "../../targets/offer.js";
import type { TargetChoice } from "../../targets/spec.js";
import { STATUS } from "../status.js";

function table(title: string, rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return [
    title,
    ...rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd()),
    "",
  ];
}

function usedBy(family: string): string {
  const suites = SUITE_NAMES.filter((suite) => SUITES[suite].steps.some(({ routine }) => routine === family));
  return [...suites, ...(SOLVE_STEPS.some(({ routine }) => routine === family) ? ["solve"] : [])].join(", ");
}

function offered(family: string, offer: Offer): string {
  const letters = PRECISION_LETTERS.filter((letter) => !lackIn(offer, family, letter));
  return letters.length === PRECISION_LETTERS.length ? "yes" : letters.join(" ") || "no";
}

export async function listCommand(flags: { readonly target?: readonly TargetChoice[] }): Promise<number> {
  const targets = targetsOf(flags.target);
  const offers = await offersOf(targets);
  const routines = ROUTINE_KEYS.map((family) => [
    routineNames(family).join(" "),
    ROUTINES[family].storage,
    usedBy(family),
    ...offers.map((offer) => offered(family, offer)),
    ROUTINES[family].title,
  ]);
  const suites = SUITE_NAMES.flatMap((suite) =>
    suite === "hard"
      ? [`Suite hard: ${SUITES.hard.title}`, ""]
      : table(`Suite ${suite}: ${SUITES[suite].title}`, [
          ["test", "routine:variant", "check", "name"],
          ...describeTests([suite]).map(({ number, family, variant, check, title }) => [
            `${number ?? "-"}`,
            `${isLapacks(family) ? "x" : ""}${family}:${variant}`,
            check,
            title,
          ]),
        ]),
  );
  process.stdout.write(
    asText([
      ...table("Routines", [
        ["names", "storage", "used by", ...targets.map(({ label }) => label), "method"],
        ...routines,
      ]),
      ...suites,
      ...table("Matrix types", [
        ...TYPE_NUMBERS.map((type) => [`${type}`, typeTitle(type)]),
        ...FAMILY_NAMES.map((name) => [name, MATRIX_FAMILIES[name].title]),
      ]),
      ...table(
        "Checks",
        Object.entries(CHECKS).map(([name, { formula }]) => [name, formula]),
      ),
      NOTATION,
    ]),
  );
  return STATUS.passed;
}
