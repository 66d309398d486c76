// The words of a printed command, as cmd.exe and PowerShell get them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromWindowsWord, windowsWord } from "../../reports/text/plain-text.ts";

test.each([
  ["dstemr:V-all:d9:n40:1.2.3.5", "dstemr:V-all:d9:n40:1.2.3.5"],
  ["--target", "--target"],
  ["js:C:\\port\\a.js", "js:C:\\port\\a.js"],
  ["lapack:C:\\Program Files (x86)\\it's.dll,ilp64", '"lapack:C:\\Program Files (x86)\\it\'s.dll,ilp64"'],
  ["a,b", '"a,b"'],
  ["@a", '"@a"'],
  ["R&D\\", '"R{U+0026}D{U+005C}"'],
])("%s is typed on Windows as %s", (text, word) => expect(windowsWord(text)).toBe(word));

test("any text comes back from its word, which holds nothing that either shell acts on within quotes", () => {
  const piece = fc.oneof(fc.string(), fc.constantFrom("{U+0022}", "{U+", "%PATH%", "$(no)", "“", "”", "\n", "\\"));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      const inside = windowsWord(text).replace(/^"(.*)"$/s, "$1");
      expect(inside).not.toMatch(/["“”$`%!^&|<>\n]|\\$/);
      expect(fromWindowsWord(inside)).toBe(text);
    }),
  );
});
