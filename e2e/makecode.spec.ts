import { test } from "./support/makecode-editor.js";
import { expect } from "./support/test.js";

test("the example writes code, and says why it cannot flash", async ({ makecode }) => {
  const { frame, files } = await makecode("/dist/extensions/example/index.html");
  await frame.getByRole("textbox").fill("From MakeDock");
  await expect.poll(async () => (await files())["ext.ts"]).toContain('"From MakeDock"');
  await frame.getByRole("button", { name: "Flash" }).click();
  await expect(frame.getByText("MakeCode does not offer that")).toBeVisible();
});
