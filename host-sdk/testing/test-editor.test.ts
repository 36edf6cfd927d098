import { expect, test } from "vitest";
import { testEditor } from "./index.js";

test("the host's real rules apply to writes, and changes from elsewhere are announced", async () => {
  const { editor, project } = await testEditor({ name: "my-robot", files: { "main.ts": "" } });
  await editor.writeCode({ code: "let speed = 5" });
  const files = await project.files();
  expect([files["myrobot.ts"], JSON.parse(files["pxt.json"]).files]).toEqual([
    "let speed = 5",
    ["main.ts", "myrobot.ts"],
  ]);
  await expect(editor.writeCode({ code: 5 })).rejects.toMatchObject({ code: "invalid" });
  const changed = new Promise((resolve) => editor.on("filesChanged", resolve));
  await project.update(() => ({ "myrobot.ts": "edited" }));
  await changed;
  expect(await editor.readCode()).toEqual({ code: "edited" });
});

test("streams and visibility reach the extension, and what it sends is recorded", async () => {
  const { editor, pushSerial, pushPacket, setVisible, ...record } = await testEditor({ name: "robot" });
  const heard = [];
  await pushSerial("early");
  await editor.onSerial(({ data, sim }) => heard.push([data, sim]), { replay: true });
  await editor.onPacket(({ channel }) => heard.push(channel));
  editor.on("hidden", () => heard.push("hidden"));
  await pushSerial({ data: "x:1\n", sim: true });
  await pushPacket({ channel: "arm", data: Uint8Array.of(1) });
  await setVisible(false);
  expect(heard).toEqual([["early", false], ["x:1\n", true], "arm", "hidden"]);

  await editor.flash({ hex: ":00000001FF" });
  await editor.writeCode({ code: "latest" });
  await editor.flash();
  await editor.writeSerial("go\n");
  await editor.sendPacket({ channel: "arm", data: Uint8Array.of(2) });
  await editor.saveFile({ name: "log.csv", data: "x" });
  expect(record).toMatchObject({
    flashes: [{ hex: ":00000001FF" }, { hex: "", files: { "robot.ts": "latest" } }],
    serialWrites: ["go\n"],
    packets: [{ source: "robot", channel: "arm", data: Uint8Array.of(2) }],
    savedFiles: [{ name: "log.csv", data: "x" }],
  });
});

test("it can refuse, be a V1, or be MakeCode", async () => {
  const flash = async (options) =>
    (await testEditor({ name: "robot", ...options })).editor.flash({ board: "V2" });
  await expect(flash({ askPermission: () => false })).rejects.toMatchObject({ code: "denied" });
  await expect(flash({ board: "V1" })).rejects.toMatchObject({ code: "wrong-board" });
  await expect(flash({ imitatesMakeCode: true })).rejects.toThrow("MakeCode does not offer");
});
