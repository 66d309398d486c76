import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { callsInFile } from "../../../harness/plan/file-call.ts";
import { scratch } from "../../support/cli.js";

test("a comment that names no call is refused", () => {
  const file = join(scratch(), "a.mtx");
  writeFileSync(file, "%%MatrixMarket matrix array real symmetric\n% eigencheck: dsterf:call-V:d\n1 1\n1\n");
  expect(() => callsInFile(file)).toThrow('a.mtx:2: "dsterf:call-V:d" is not a call');
});
