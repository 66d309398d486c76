// A newcomer's mistakes with a program, and with --trace, each get words that say what to do.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { beginTrace } from "../../../harness/api/trace.ts";
import { openProgram } from "../../../harness/targets/exec/target.ts";
import { parseTarget } from "../../../harness/targets/spec.ts";
import { ROOT, scratch } from "../../support/cli.js";
import { paths, testWith } from "../../support/system.js";

const matrix = { rows: 1, columns: 1, re: Float64Array.of(1.5), im: null };
const problem = { kind: "standard", routine: "eigh", precision: "d", order: 1, matrix, vectors: true };

async function outcomeWith(change) {
  try {
    const command = [paths.python, "-S", join(ROOT, "fixtures/near-miss-port.py"), change];
    const target = await openProgram(command, { isFirst: true });
    return `answered ${(await target.solve(problem)).values}`;
  } catch ({ message, detail }) {
    return `${message}; ${detail}`;
  }
}

// What a program prints is passed on, for the supervisor.
vi.spyOn(process.stderr, "write").mockReturnValue(true);

// Several wait for seconds.
describe.concurrent("a program", () => {
  for (const [change, words] of [
    ["eigencheck 1=eigenchek 1", 'Is "eigencheck" meant?'],
    ["routines =routines:", 'Is "routines", with a blank after it, meant?'],
    ["routines=sorted 1\\nroutines", "The keys of a greeting are eigencheck, name"],
    ["eigh\\nend=eigh\\nEND", 'its greeting stops at "END"'],
    ["; out.flush()=", "its greeting came only when its input was closed"],
    ["out.flush() #=#", "its reply came only when its input was closed"],
    ["out.flush() #=import os; os.dup(1); os.dup2(2, 1) #", "no reply has come"],
    ["out.flush() #=import time; time.sleep(3.5); out.flush() #", "answered 1.5"],
    ["values=eigenvalues", 'Is "values" meant?'],
    ["vectors =vectors\\n", "numbers must be on the line of their key"],
    ["{words[0]}=1.5", "not decimal here: send 3ff8000000000000"],
    ["{words[0]}=0", "with leading zeros"],
    ["{words[0]}={float(words[0])}", "3ff8000000000000 is the bits of 1.5"],
  ]) {
    testWith("python")(`with ${change}: ${words}`, async ({ expect }) => {
      expect(await outcomeWith(change)).toContain(words);
    });
  }
});

test("a trace needs a program, and replaces nothing but a trace", () => {
  const [folder, program] = [scratch(), [parseTarget("exec:./port")]];
  const [source, link, trace, csv] = ["port.c", "link", "out/trace", "all.csv"].map((name) => join(folder, name));
  writeFileSync(source, "int main;");
  symlinkSync(source, link);
  const outputs = { folder: join(folder, "out"), files: [csv] };
  expect(() => beginTrace(trace, [parseTarget("builtin")])).toThrow("an exec: program, and there is none in builtin");
  for (const path of [source, link]) expect(() => beginTrace(path, program)).toThrow("is not an earlier trace");
  expect(readFileSync(source, "utf8")).toBe("int main;");
  expect(() => beginTrace(folder, program)).toThrow("is a folder");
  expect(() => beginTrace(csv, program, outputs)).toThrow("is one of the run's own files");
  const heading = readFileSync(beginTrace(trace, program, outputs), "utf8");
  writeFileSync(trace, `${heading}1 > end\n`);
  expect(readFileSync(beginTrace(trace, program), "utf8")).toBe(heading);
});
