import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { oldestBrowsers } from "./scripts/lint/browsers.mjs";
import { commentedExports } from "./scripts/lint/comments.mjs";
import { noInternals } from "./scripts/lint/internals.mjs";
import { layers } from "./scripts/lint/layers.mjs";

// host-sdk/testing is the source of an entry point.
const TESTS = ["**/testing/**", "!host-sdk/testing/**", "**/*.test.ts", "**/fixtures/**", "e2e/**"];
const MAKECODE_PROGRAMS = [
  "demo-host/examples/**/*.ts",
  "{extensions,host-sdk/compiler,demo-host/templates}/*/package/**/*.ts",
  "**/fixtures/**/*.ts",
];

export default defineConfig(
  globalIgnores(["dist", ".cache", "test-results", "playwright-report"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{ts,tsx,mjs}"],
    plugins: {
      makedock: {
        rules: {
          layers,
          "no-internals": noInternals,
          "commented-exports": commentedExports,
          "oldest-browsers": oldestBrowsers,
        },
      },
    },
    rules: { "makedock/layers": "error" },
  },
  {
    files: ["**/*.ts"],
    ignores: [...TESTS, ...MAKECODE_PROGRAMS],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "no-nested-ternary": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "max-lines": ["error", { max: 400 }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-call": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  {
    files: ["**/*.ts"],
    ignores: [...TESTS, ...MAKECODE_PROGRAMS, "demo-host/cli/**"],
    rules: { "makedock/oldest-browsers": "error" },
  },
  { files: ["scripts/old-browser.js"], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
  {
    files: ["**/*.{ts,mjs}"],
    ignores: [
      ...TESTS,
      ...MAKECODE_PROGRAMS,
      "**/*.d.ts",
      "demo-host/templates/**",
      "host-sdk/device/flash/routines.ts",
    ],
    rules: { "makedock/commented-exports": "error" },
  },
  {
    files: ["demo-host/**/*.ts"],
    ignores: [...TESTS, ...MAKECODE_PROGRAMS],
    rules: { "makedock/no-internals": "error" },
  },
  {
    files: ["protocol/**/*.ts", "extensions/*/model/**/*.ts"],
    // These are for pages alone.
    ignores: [...TESTS, "protocol/support/page/**", "protocol/support/localize/{choose,follow}.ts"],
    rules: { "no-restricted-globals": ["error", "window", "document", "navigator", "localStorage"] },
  },
  {
    // MakeCode has no modules: its files share one scope and group their names in namespaces.
    files: MAKECODE_PROGRAMS,
    rules: {
      "prefer-const": "off",
      "@typescript-eslint/no-empty-object-type": "off",
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unused-vars": "off",
    },
  },
);
