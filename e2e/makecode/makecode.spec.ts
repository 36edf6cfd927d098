import { chartIsListening, drawWithKeys, legendOf, pageOf } from "../support/browser/extensions.js";
import { test } from "../support/browser/makecode-editor.js";
import { expect } from "../support/browser/test.js";

test("the extensions work in real MakeCode @long", async ({ makecode }) => {
  await test.step("the example writes code, and says why it cannot flash", async () => {
    const { frame, files } = await makecode(pageOf("example"));
    await frame.getByRole("textbox").fill("From MakeDock");
    await expect.poll(async () => (await files())["ext.ts"]).toContain('"From MakeDock"');
    await frame.getByRole("button", { name: "Flash" }).click();
    await expect(frame.getByText("MakeCode does not offer that")).toBeVisible();
  });

  await test.step("the chart draws the board's serial output", async () => {
    const { frame, boardSerial } = await makecode(pageOf("chart"), { name: "chart" });
    await chartIsListening(frame);
    await boardSerial("x:3\nx:5\n");
    await expect(legendOf(frame, "x").filter({ hasText: /\d/ })).toHaveText(["5", "3", "5", "4"]);
  });

  await test.step("Python files are edited and kept", async () => {
    const { frame, files, reload } = await makecode(pageOf("filesystem"), { name: "python" });
    await frame.getByRole("button", { name: "Start a program" }).click();
    await frame.getByRole("button", { name: "OK" }).click();
    await frame.getByRole("textbox", { name: "Contents" }).fill("print(42)");
    await expect.poll(async () => (await files())["python.json"]).toContain("print(42)");
    await reload();
    await frame.getByRole("button", { name: /^main.py/ }).click();
    await frame.getByRole("button", { name: "Save this file" }).click();
    await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue("print(42)");
  });

  await test.step("the sprite editor saves, and reopens with its sprites", async () => {
    const { frame, files, close, open, reload } = await makecode(pageOf("sprite-editor"), { name: "art" });
    await frame.getByRole("button", { name: "New sprite" }).click();
    await drawWithKeys(frame, "7 Space");
    await expect.poll(async () => (await files())["art.jres"]).toContain("hwQQABAAAAAH");
    expect(JSON.parse((await files())["pxt.json"]).dependencies.bitmap).toBe("*");
    await close();
    await open();
    await reload();
    await drawWithKeys(frame, "ArrowLeft");
    await expect(frame.getByText("0, 0: colour 7")).toBeVisible();
  });
});
