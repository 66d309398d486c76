// Builds unless dist/ is up to date. In a checkout npx builds before every command, and rebuilding each time would be
// slow and would pull dist/ from under a run in another terminal.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "dist/.inputs";

function fingerprint() {
  const sources = ["src", "matrices", "harness", "reports", "scripts", "examples/ports"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const path of ["package.json", "tsconfig.json", ...sources.sort()]) {
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== fingerprint()) {
  await import("./build-kernels.js");
  await import("./build-templates.js");
  await import("./build-package.js");
  writeFileSync(STAMP, fingerprint());
}
