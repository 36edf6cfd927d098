import { Autosave } from "makedock/autosave";
import { testEditor } from "makedock/testing";
import { expect, test } from "vitest";
import { format } from "./greeting.js";

test("the greeting reaches the project's code, and stays inside its string", async () => {
  const { editor, project } = await testEditor({ name: "greeting" });
  const saved = await Autosave.open(editor, format);
  saved.update({ text: 'Say "hi"\n\u2028' });
  await saved.flush();
  expect((await project.files())["greeting.ts"]).toContain('"Say \\"hi\\"\\n\\u2028"');
});

test("damaged data is refused", async () => {
  const files = { "greeting.json": JSON.stringify({ format: format.name, version: 1, data: null }) };
  const { editor } = await testEditor({ name: "greeting", files });
  const { status } = await Autosave.open(editor, format);
  expect(status).toMatchObject({ kind: "unreadable", message: "The saved greeting has no text." });
});
