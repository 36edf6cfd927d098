import { expect, test } from "vitest";
import { PERMISSIONS } from "../../protocol/permissions.js";
import { LOSSES } from "../../host-sdk/host/flashing/flash.js";
import { loadTranslator, permissionQuestion } from "../../host-sdk/languages/index.js";

const purposes = [...Object.values(PERMISSIONS).map(({ purpose }) => purpose), ...Object.values(LOSSES)];

test("each permission is asked for in one whole message, which keeps the extension's name", async () => {
  const translate = await loadTranslator("en-XA");
  for (const purpose of purposes) {
    const question = permissionQuestion({ extension: { title: "Robot. <b>" }, purpose });
    expect(question).toBe(`Robot. <b> wants to ${purpose}`);
    expect(translate(question)).toMatch(/^⟦Robot\. <b> [^⟦a-z]+⟧$/);
  }
});

test("a language that MakeDock lacks, and text that it does not know, stay English", async () => {
  const question = "Robot wants to read serial output";
  expect((await loadTranslator("tlh"))(question)).toBe(question);
  expect((await loadTranslator("es"))("Cannot find name 'x'.")).toBe("Cannot find name 'x'.");
  expect((await loadTranslator("es-MX"))(question)).toMatch(/^Robot (?!wants)/);
});
