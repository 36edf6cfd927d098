import { RuleTester } from "eslint";
import typescript from "typescript-eslint";
import { test } from "vitest";
import { oldestBrowsers } from "../../scripts/lint/browsers.mjs";

const filename = "protocol/support/url.ts";

test("the linter refuses what the oldest browsers lack, and only that", () => {
  const languageOptions = {
    parser: typescript.parser,
    parserOptions: { projectService: true, disallowAutomaticSingleRunInference: true },
  };
  new RuleTester({ languageOptions }).run("oldest-browsers", oldestBrowsers, {
    valid: [
      "AbortSignal.timeout(1); AbortSignal.any?.([]); [1].toSorted(); new Response().json()",
      "const own = { any: 1, hidePopover: 2 }; own.any + own.hidePopover",
      "css`a:has(b) { -webkit-user-select: none; user-select: none; scrollbar-width: thin; }`",
    ].map((code) => ({ code, filename })),
    invalid: Object.entries({
      "AbortSignal.any([])": /AbortSignal.any/,
      'URL.canParse("")': /URL.canParse/,
      "Response.json(1)": /Safari 16.4 does not have Response.json/,
      'document.createElement("div").hidePopover()': /HTMLElement.hidePopover/,
      "requestIdleCallback(() => {})": /Safari 16.4 does not have requestIdleCallback/,
      "css`a { color: light-dark(red, blue); }`": /light-dark\(\)/,
      "css`a { user-select: none; }`": /user-select/,
      "css`a:popover-open {}`": /:popover-open/,
      "html`<div id=${1} popover></div>`": /popover/,
    }).map(([code, message]) => ({ code, filename, errors: [{ message }] })),
  });
});
