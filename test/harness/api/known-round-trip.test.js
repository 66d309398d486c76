import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptFailures, readKnownFile } from "../../../harness/api/known.ts";
import { scratch } from "../../support/cli.js";
import { caseWith, recordOf } from "../../support/records.js";

const newPath = () => join(scratch(), "known.csv");
const ODD = ["\uFFFD", "\ud83d", "\udc00", "😀", "\uFEFF", "\0", "\x1a", ..."\r\n\t #'\"=-,;|*a1.0é"];
const odd = fc.string({ unit: fc.constantFrom(...ODD), minLength: 1, maxLength: 5 });

test("whatever a message, label or file is called, the file that known writes accepts the run", () => {
  fc.assert(
    fc.property(odd, odd, odd, (cause, target, matrix) => {
      const [{ folder }, path] = [recordOf([caseWith(1), caseWith(cause, 1, { target, matrix })]), newPath()];
      expect([acceptFailures(folder, path), acceptFailures(folder, path)]).toEqual([1, 0]);
    }),
    {
      numRuns: 40,
      examples: [
        ["threw \uFFFD", "half \ud83d", "caf\uFFFD.mtx"],
        ["ends in a blank ", "#1", "1.0"],
        ["'=a\r\nb", "t", "\r"],
      ],
    },
  );
});

const TEXT = "routine,matrix,check,ceiling,reason\ndsyev,,threw \uFFFD,error,old\n";

test.each(["utf8", "utf16le"])(
  "a file in %s may hold U+FFFD, and unsound bytes are refused with their own line",
  (encoding) => {
    const [path, sound] = [newPath(), Buffer.from(TEXT, encoding)];
    writeFileSync(path, sound);
    expect(readKnownFile(path).entries).toMatchObject([{ check: "threw \uFFFD" }]);
    writeFileSync(path, Buffer.concat([sound, Buffer.of(0xe9, 0xdc, 0x0a, 0x00)]));
    expect(() => readKnownFile(path)).toThrow("known.csv:3: the line is not Unicode");
  },
);

test("known does not write a file that is too large to be read", () => {
  const [{ folder }, path] = [recordOf([caseWith("long ".repeat(1.7e6))]), newPath()];
  expect(() => acceptFailures(folder, path)).toThrow("over the limit of 8 MiB");
  expect(existsSync(path)).toBe(false);
});
