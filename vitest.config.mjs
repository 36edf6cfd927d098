import { defineConfig } from "vitest/config";
import { V8_FLAGS } from "./e2e/support/setup/v8-flags.mjs";
import { entryPoints } from "./scripts/entry-points.mjs";
import { translations } from "./scripts/translations/plugin.mjs";

const UNIVERSAL_HEX = "@microbit/microbit-universal-hex";
const ALL = ["{protocol,host-sdk,extensions,demo-host,e2e}/**/*.test.ts"];
/** These run MakeCode's compiler, real firmware, the command or the type checker, which takes seconds. */
const INTEGRATION = [
  "{host-sdk/compiler,demo-host/cli,extensions/*/package,e2e/{board,package}}/**/*.test.ts",
  "{host-sdk,extensions}/**/*firmware.test.ts",
  "protocol/types.test.ts",
  "host-sdk/project/{archive/saved-projects,packages/resolve}.test.ts",
  "host-sdk/device/{microbit,flash/micropython}.test.ts",
  "host-sdk/virtual-device/{virtual-microbit,board/shield,worker/outputs}.test.ts",
  "extensions/filesystem/model/hex.test.ts",
  "extensions/sprite-editor/model/{formats,code/code-uses}.test.ts",
];
const SLOW = [
  "demo-host/cli/commands/{run-tests,site}.test.ts",
  "e2e/board/{accents,late-interrupt,parts,python-pictures,test-board}.test.ts",
  "e2e/languages/{recognising,xliff}.test.ts",
  "e2e/package/oldest-browsers.test.ts",
  "host-sdk/compiler/engine/{short-cuts,failures/failures,runtimes/runtimes}.test.ts",
  "host-sdk/compiler/{flashlog/flashlog,remote/remote}.test.ts",
  "host-sdk/device/{interruptions,recovery,flash/kept-pages}.test.ts",
  "host-sdk/virtual-device/{board/board,virtual-radio,cpu/unicorn,cpu/translation/traces}.test.ts",
  "extensions/shield/package/bitmap.test.ts",
  "extensions/sprite-editor/model/room.test.ts",
];
const LONG = [
  "demo-host/cli/commands/run-endings.test.ts",
  "demo-host/templates/lit/greeting-on-board.test.ts",
  "e2e/board/{edge-pins,parts-libraries}.test.ts",
  "demo-host/editor/board-check/board-check.test.ts",
];

export default defineConfig({
  plugins: [translations()],
  // That package's main file brings core-js, which slows every regular expression of the process.
  resolve: { alias: { ...entryPoints, [UNIVERSAL_HEX]: `${UNIVERSAL_HEX}/dist/esm5/index.js` } },
  test: {
    projects: [
      { extends: true, test: { name: "unit", include: ALL, exclude: [...INTEGRATION, ...SLOW, ...LONG] } },
      { extends: true, test: { name: "integration", include: INTEGRATION, exclude: [...SLOW, ...LONG] } },
      { extends: true, test: { name: "slow", include: SLOW, testTimeout: 400_000 } },
      { extends: true, test: { name: "long", include: LONG, testTimeout: 400_000 } },
    ],
    setupFiles: [
      "e2e/support/setup/equal-bytes.ts",
      "e2e/support/setup/restore-globals.ts",
      "e2e/support/setup/seed-properties.ts",
      "e2e/support/setup/vitest-skipping.ts",
    ],
    // Node loads the built files itself: transformed, the emulator is much slower.
    server: { deps: { external: [/\/dist\//], inline: [UNIVERSAL_HEX] } },
    // The files share their modules, and so a warm compiler and a warm emulator.
    isolate: false,
    execArgv: V8_FLAGS,
    maxWorkers: 2,
    coverage: {
      include: ["{protocol,host-sdk,extensions,demo-host}/**/*.ts"],
      // What is not MakeDock's own JavaScript: tests' helpers, and programs for the board or for authors.
      exclude: [
        "**/*.d.ts",
        "**/{cpu,chip,model}/testing/**",
        "**/package/**",
        "demo-host/{examples,templates}/**",
        "**/fixtures/**",
      ],
      reporter: ["text-summary", "html", "json-summary"],
      reportsDirectory: ".cache/coverage",
      reportOnFailure: true,
    },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
