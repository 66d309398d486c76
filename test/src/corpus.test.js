// The tridiagonal matrices of STCollection, on several of which LAPACK's MRRR fails.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { spectrumOf } from "../../harness/checks/sturm.ts";
import { eighTridiagonal } from "../../src/index.ts";
import { worstRatio } from "../support/hard.js";
import { tridiagonal } from "../support/naive.js";
import { paths, testWith } from "../support/system.js";

function read(path) {
  const text = readFileSync(path, "utf8").replace(/(?<=\d)[dD]?(?=[+-]\d)/g, "e");
  const rows = text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.trim().split(/\s+/).map(Number));
  return tridiagonal(
    rows.map((row) => row[1]),
    rows.slice(0, -1).map((row) => row[2]),
  );
}

testWith("corpus")(
  "MRRR and divide and conquer pass at THRESH 50 on every matrix of the corpus",
  () => {
    const folder = join(paths.corpus, "tridiagonal");
    const names = readdirSync(folder).filter((name) => name.endsWith(".dat"));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const t = read(join(folder, name));
      const spectrum = spectrumOf(t);
      const n = t.diagonal.length;
      const third = { start: Math.floor(n / 3), end: Math.ceil((2 * n) / 3) };
      for (const options of [{ method: "mrrr" }, { method: "mrrr", range: third }, { method: "divide-and-conquer" }]) {
        const result = eighTridiagonal(t.diagonal, t.offDiagonal, options);
        expect(
          worstRatio(t, result, options.range?.start, spectrum),
          `${name} ${JSON.stringify(options)}`,
        ).toBeLessThan(50);
      }
    }
  },
  400_000,
);
