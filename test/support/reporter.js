/** Names each skipped test, and fails the run for it in CI, where every oracle must be present. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const having = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const skipped = having("skipped");
    for (const test of skipped) console.log(`skipped: ${test.fullName}`);
    if (process.env.CI && skipped.length > 0) {
      console.log("In CI a skipped test is a failure.");
      process.exitCode = 1;
    }
    console.log(`${having("passed").length} passed, ${having("failed").length} failed, ${skipped.length} skipped`);
  }
}
