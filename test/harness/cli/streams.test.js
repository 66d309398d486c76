import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { launch, MAIN, scratch, start } from "../../support/cli.js";

const inShell = (script, ...words) => launch("sh", ["-c", script, process.execPath, MAIN, ...words]).ended;
const lost = (code) => ({ status: 2, stderr: expect.stringContaining(`cannot write to standard output: ${code}`) });

describe.runIf(process.platform === "linux")("standard output", () => {
  // One prints through commander, one through the stream and one through the console.
  test.each([["--version"], ["bridge"], ["generate --type 3 --size 2 --out full.mtx"]])(
    "%s has status 2 on a full device",
    async (words) => {
      expect(await inShell('"$0" "$@" > /dev/full', ...words.split(" "))).toMatchObject(lost("ENOSPC"));
    },
  );

  test("a file that takes only a part gives status 2", async () => {
    expect(await inShell('ulimit -f 1; "$0" "$1" bridge > "$2"', join(scratch(), "part"))).toMatchObject(lost("EFBIG"));
  });

  test("a reader that has left changes neither the status nor standard error", async () => {
    const { child, ended } = start(["replay", "dsteqr:V:d9:n5:1.2.3.5", "--thresh", "1e-9"]);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 1, stderr: "" });
  });
});
