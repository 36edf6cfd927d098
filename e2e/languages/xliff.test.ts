import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { codeOf, faultOf } from "../../scripts/translations/patterns.mjs";

test("the XLIFF files are in step with the source, and each translation can be used", () => {
  const check = ["scripts/translations/update.mjs", "--check"];
  const { status, stdout, stderr } = spawnSync(process.execPath, check, { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.match(/^\w+/gm)).toEqual(expect.arrayContaining(["ar", "es", "fr", "ja"]));
  expect(status).toBe(0);
});

const value = (index) => ({ index, untranslatable: "${value}" });
const files = { contents: ["Delete {", value(0), ", plural, one {# file} other {# files}} of ", value(1)] };

test.each([
  [[value(1), ": {", value(0), ", plural, two {x} few {# y} other {# z}}"], undefined],
  [[value(1), "の{", value(0), ", number}個"], undefined],
  [["{", value(0), ", plural, other {#}}"], "the placeholder 1 is missing"],
  [["{", value(0), ", number}", value(1), value(2)], "the English has no placeholder 2"],
  [[value(0), value(1)], "its plurals, numbers and lists are not those of the English"],
  [
    ["{", value(0), ", pluriel, other {#}}", value(1)],
    "its plurals, numbers and lists are not those of the English",
  ],
  [["{", value(0), ", plural, one {#}}", value(1)], expect.stringContaining("is not of the form")],
  [["{", value(0), ", plural, uno {#} other {#}}", value(1)], expect.stringContaining("is not of the form")],
])("a translator's plural is checked: %j", (contents, fault) => {
  expect(faultOf(files, contents)).toEqual(fault);
});

test("what a translator types is text, and the markup is always the source's", () => {
  const [open, close] = ["<b>", "</b>"].map((untranslatable, index) => ({ index, untranslatable }));
  const message = { tag: "html", contents: [open, "Save", close] };
  const code = codeOf(message, [{ index: 0, untranslatable: "<script>" }, "<i>`${x}", close]);
  expect(code).toBe("html`<b>&lt;i&gt;\\`\\${x}</b>`");
});
