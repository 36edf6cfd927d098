let skipRunningTest;

/** Vitest and Playwright each say how they skip the test that is running. */
export function skipWith(skip) {
  skipRunningTest = skip;
}

/** Ends the running test as skipped, for want of something that this machine lacks. */
export function skipTest(reason) {
  if (!skipRunningTest) throw new Error(reason);
  skipRunningTest(reason);
}
