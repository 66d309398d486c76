// Compiles the source into dist/ and puts the report's templates beside the code that reads them.
import { execSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
execSync("tsc", { stdio: "inherit" });
cpSync("reports/html/templates", "dist/reports/html/templates", { recursive: true });
chmodSync("dist/harness/cli/main.js", 0o755);
