import { setFlagsFromString } from "node:v8";
import { defineConfig } from "@playwright/test";
import { V8_FLAGS } from "./e2e/support/setup/v8-flags.mjs";
import { findChromium } from "./scripts/system-packages.mjs";

// Each worker reads this file too. The benchmarks measure Node as users have it.
if (process.env.npm_lifecycle_event !== "bench") for (const flag of V8_FLAGS) setFlagsFromString(flag);

const launchWith = (args) => ({
  executablePath: findChromium(),
  args: [
    // Headless Chromium would otherwise keep cross-site frames in their parent's process.
    "--site-per-process",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    "--disable-quic",
    ...args,
  ],
});

/** A test's page lives for seconds, in which the best code and a small heap cost more than they save. */
const SHORT_LIVED = [
  "--no-turbofan",
  "--invocation-count-for-maglev=3000",
  "--invocation-count-for-maglev-osr=500",
  "--single-threaded-gc",
  "--no-memory-reducer",
  "--initial-old-space-size=256",
];

const specs = {
  testDir: "e2e",
  testMatch: "*.spec.ts",
  use: {
    // Without a GPU, each frame of a spinner is drawn by the cores that it waits for.
    contextOptions: { reducedMotion: "reduce" },
    // Fewer processes, and no imitation of a GPU.
    launchOptions: launchWith([
      "--disable-gpu",
      "--in-process-gpu",
      // Sites still get a process each, but none is started in advance.
      "--renderer-process-limit=1",
      "--enable-features=NetworkServiceInProcess2",
      `--js-flags=${SHORT_LIVED.join(" ")}`,
    ]),
    warmCompiler: true,
  },
};

export default defineConfig({
  tsconfig: "./tsconfig.json",
  globalSetup: "./e2e/support/browser/warm-engine.ts",
  timeout: 360_000,
  expect: { timeout: 30_000 },
  // More than the cores, since many tests wait for a timer or for a board that runs in real time.
  workers: 4,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { actionTimeout: 30_000, launchOptions: launchWith([]) },
  projects: [
    { name: "e2e", ...specs, grepInvert: /@slow|@long/ },
    { name: "slow", ...specs, grep: /@slow/, workers: 3 },
    { name: "long", ...specs, grep: /@long/, workers: 3 },
    { name: "bench", testDir: "e2e/bench", testMatch: "*.bench.ts", timeout: 600_000 },
    ...["firefox", "webkit"].map((name) => ({
      name,
      testDir: "e2e/browsers",
      testMatch: "*.browser.ts",
      timeout: 360_000,
    })),
    { name: "screenshots", testDir: "e2e/screenshots", testMatch: "*.shot.ts" },
  ],
});
