import { chartIsListening, drawWithKeys, legendOf, pageOf } from "../support/browser/extensions.js";
import { test } from "../support/browser/makecode-editor.js";
import { expect } from "../support/browser/test.js";

test("the example writes code, and says why it cannot flash", async ({ makecode }) => {
  const { frame, files } = await makecode(pageOf("example"));
  await frame.getByRole("textbox").fill("From MakeDock");
  await expect.poll(async () => (await files())["ext.ts"]).toContain('"From MakeDock"');
  await frame.getByRole("button", { name: "Flash" }).click();
  await expect(frame.getByText("MakeCode does not offer that")).toBeVisible();
});

test("the chart draws the board's serial output", async ({ makecode }) => {
  const { frame, boardSerial } = await makecode(pageOf("chart"));
  await chartIsListening(frame);
  await boardSerial("x:3\nx:5\n");
  await expect(legendOf(frame, "x").filter({ hasText: /\d/ })).toHaveText(["5", "3", "5", "4"]);
});

test("Python files are edited and kept", async ({ makecode }) => {
  const { frame, files, reload } = await makecode(pageOf("filesystem"));
  await frame.getByRole("button", { name: "Start a program" }).click();
  await frame.getByRole("button", { name: "OK" }).click();
  await frame.getByRole("textbox", { name: "Contents" }).fill("print(42)");
  await expect.poll(async () => (await files())["ext.json"]).toContain("print(42)");
  await reload();
  await frame.getByRole("button", { name: /^main.py/ }).click();
  await frame.getByRole("button", { name: "Save this file" }).click();
  await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue("print(42)");
});

test("the sprite editor saves, and reopens with its sprites", async ({ makecode }) => {
  const { frame, files, close, open, reload } = await makecode(pageOf("sprite-editor"));
  await frame.getByRole("button", { name: "New sprite" }).click();
  await drawWithKeys(frame, "7 Space");
  await expect.poll(async () => (await files())["ext.jres"]).toContain("hwQQABAAAAAH");
  expect(JSON.parse((await files())["pxt.json"]).dependencies.bitmap).toBe("*");
  await close();
  await open();
  await reload();
  await drawWithKeys(frame, "ArrowLeft");
  await expect(frame.getByText("0, 0: colour 7")).toBeVisible();
});
