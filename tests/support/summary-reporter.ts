/** Ends the output with one plain line. A skipped test counts as failed only in CI, where nothing may be left out. */
export default class SummaryReporter {
  onTestRunEnd(modules) {
    const states = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result().state));
    const passed = states.filter((state) => state === "passed").length;
    const failed = process.env.CI ? states.length - passed : states.filter((state) => state === "failed").length;
    console.log(`${passed} passed, ${failed} failed`);
  }
}
