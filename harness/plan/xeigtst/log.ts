/** The failures in what xeigtst prints. */
import { withCursor } from "../../../matrices/formats/cursor.js";
import type { Recipe } from "../../../matrices/lapack/generate.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import { MAX_ORDER } from "../../../src/core/matrix.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";

export interface LoggedFailure {
  readonly line: number;
  /** xCHKST, xDRVST or xCHKSB, or their two-stage forms. */
  readonly tester: "routines" | "drivers" | "band";
  readonly twoStage: boolean;
  readonly recipe: Recipe;
  /** What the log says happened. */
  readonly said: string;
  readonly test?: number;
  readonly bandwidth?: number;
  /** The routine that returned an INFO, and the options in brackets after it. */
  readonly call?: { readonly routine: string; readonly options: string };
}

const HEADING = /^([SDCZ])(ST|SB|HB) -- /;
const ERROR = /^([SDCZ])(CHKST|DRVST|CHKSB|CHKHB)\w*: +(\w+) ?(?:\((.*?)\))? *returned INFO= *(-?\d+)/;
const SEED = /seed= ?\(? *(\d+), *(\d+), *(\d+), *(\d+)/i;
const RESULT = /(?:test\( *(\d+)\)=|result +(\d+) is) *(\S+)/;

type Context = Pick<LoggedFailure, "tester"> & { readonly precision: PrecisionLetter };

function contextOf(letter: string, name: string): Context {
  return {
    precision: letter.toLowerCase() as PrecisionLetter,
    tester: name.endsWith("B") ? "band" : name === "DRVST" ? "drivers" : "routines",
  };
}

export function readLog(path: string): LoggedFailure[] {
  return withCursor(path, (cursor) => {
    const failures: LoggedFailure[] = [];
    let heading: Context | undefined;
    let error: RegExpExecArray | null = null;
    let [twoStage, isLog] = [false, false];
    for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
      const [, letter, name] = HEADING.exec(line) ?? [];
      if (letter) heading = contextOf(letter, name);
      // Routines and drivers have the same heading, and only this line after it tells them apart.
      if (heading && /see .DRVST/.test(line)) heading = { ...heading, tester: "drivers" };
      if (/^SE[P2]: /.test(line)) twoStage = line.startsWith("SE2");
      isLog ||= /^Tests of |^End of tests|passed the threshold/.test(line);
      error = ERROR.exec(line) ?? error;

      const seed = SEED.exec(line)?.slice(1).map(Number) as Seed | undefined;
      const result = RESULT.exec(line);
      if (!seed || !(result || error)) continue;
      const context = !result && error ? contextOf(error[1], error[2]) : heading;
      if (!context)
        return cursor.fail(
          'nothing above this line gives its precision. Keep the heading, such as "DST -- Real Symmetric…"',
        );
      const [order, type] = [/(?:\bN|order)= *(\d+)/, /type=? *(\d+)/i].map((pattern) =>
        Number(pattern.exec(line)?.[1]),
      );
      if (
        !(order <= MAX_ORDER && type >= 1 && type <= 21 && seed.every((digit) => digit < 4096) && seed[3] % 2 === 1)
      ) {
        cursor.fail("this failure has no usable order, type or seed");
      }
      const k = /\bK= *(\d{1,4})\b/.exec(line)?.[1];
      const found = {
        bandwidth: k ? Number(k) : undefined,
        line: cursor.number,
        tester: context.tester,
        twoStage,
        recipe: { precision: context.precision, type, order, seed },
      };
      if (result)
        failures.push({
          ...found,
          test: Number(result[1] ?? result[2]),
          said: `test ${result[1] ?? result[2]} = ${result[3]}`,
        });
      else if (error) {
        const call = { routine: error[3].toLowerCase(), options: error[4] ?? "" };
        failures.push({ ...found, call, said: `${call.routine} returned INFO=${error[5]}` });
      }
      error = null;
    }
    if (failures.length === 0)
      cursor.fail(isLog ? "the log reports no failure, so there is nothing to replay" : "not a log of xeigtst");
    return failures;
  });
}
