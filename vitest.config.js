import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
    // A process of its own for each file, since a file may load a native library.
    pool: "forks",
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ["test/support/setup.js"],
    reporters: ["default", "./test/support/reporter.js"],
  },
});
