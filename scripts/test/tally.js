/** @typedef {{ passed: number, failed: number }} Tally */

/**
 * @param {{ numPassedTests: number, numFailedTests: number }} report Vitest's JSON report.
 * @returns {Tally}
 */
export function fromVitest(report) {
  return { passed: report.numPassedTests, failed: report.numFailedTests };
}

/**
 * @param {{ stats: { expected: number, unexpected: number, flaky: number } }} report Playwright's JSON report.
 * @returns {Tally}
 */
export function fromPlaywright({ stats }) {
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky };
}

/**
 * A stage can fail with no failed test: a lint error, a file that does not load, too little coverage. That counts as one.
 * @param {boolean} succeeded
 * @param {Tally} [tests]
 * @returns {Tally}
 */
export function tallyOf(succeeded, tests = { passed: 0, failed: 0 }) {
  return { passed: tests.passed, failed: succeeded ? tests.failed : Math.max(1, tests.failed) };
}
