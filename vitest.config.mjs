import { defineConfig } from "vitest/config";
import { entryPoints } from "./scripts/entry-points.mjs";

export default defineConfig({
  resolve: { alias: entryPoints },
  test: {
    include: ["{protocol,host-sdk,extensions,demo-host,e2e}/**/*.test.ts"],
    setupFiles: ["scripts/testing/seed-properties.ts", "scripts/testing/vitest-skipping.ts"],
    // Node loads the built files itself: transformed, the emulator is much slower.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
