/** Names each skipped test, and fails the run for it in CI, where every oracle must be present. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const having = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const skipped = having("skipped");
    for (const test of skipped) console.log(`skipped: ${test.fullName}`);
    // The corpus is other people's data, which no package installs.
    if (process.env.CI && skipped.some(({ name }) => !name.includes("EIGENCHECK_CORPUS"))) {
      console.log("In CI a skipped test is a failure.");
      process.exitCode = 1;
    }
    console.log(`${having("passed").length} passed, ${having("failed").length} failed, ${skipped.length} skipped`);
  }
}
