import { defineConfig } from "vitest/config";
import { entryPoints } from "./scripts/entry-points.mjs";

const UNIVERSAL_HEX = "@microbit/microbit-universal-hex";
const ALL = ["{protocol,host-sdk,extensions,demo-host,e2e}/**/*.test.ts"];
const LONG = [
  "host-sdk/compiler/engine/short-cuts.test.ts",
  "host-sdk/device/{interruptions,recovery,flash/kept-pages}.test.ts",
  "host-sdk/virtual-device/{board/board,virtual-radio,cpu/unicorn,cpu/translation/traces}.test.ts",
  "extensions/shield/package/bitmap.test.ts",
  "demo-host/editor/board-check/board-check.test.ts",
];

export default defineConfig({
  // That package's main file brings core-js, which slows every regular expression of the process.
  resolve: { alias: { ...entryPoints, [UNIVERSAL_HEX]: `${UNIVERSAL_HEX}/dist/esm5/index.js` } },
  test: {
    projects: [
      { extends: true, test: { name: "unit", include: ALL, exclude: LONG } },
      { extends: true, test: { name: "long", include: LONG, testTimeout: 400_000 } },
    ],
    setupFiles: [
      "e2e/support/equal-bytes.ts",
      "e2e/support/seed-properties.ts",
      "e2e/support/vitest-skipping.ts",
    ],
    // Node loads the built files itself: transformed, the emulator is much slower.
    server: { deps: { external: [/\/dist\//], inline: [UNIVERSAL_HEX] } },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
