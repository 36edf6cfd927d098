import { afterAll, vi } from "vitest";

// Test files share a process, so each leaves the globals as it found them.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
