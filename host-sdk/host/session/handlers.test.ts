import { expect, test } from "vitest";
import { rawPage } from "../../../e2e/support/raw-page.js";

const chunk = (source, data, time = 0) => ({ source, sim: false, data, time });

test("subscription flags mean what they say, and a withdrawn permission ends its stream", async () => {
  const { page, session } = rawPage();
  const streams = () => {
    page.takeEvents();
    session.pushSerial(chunk("board", "a"));
    session.pushPacket({ source: "simulator", channel: "c", data: Uint8Array.of(1) });
    return page.takeEvents().map(([name]) => name);
  };
  const streamsAfter = (body) => page.ask("extdatastream", body).then(streams);
  expect(streams()).toEqual([]);
  expect(await streamsAfter(undefined)).toEqual(["extconsole"]);
  expect(await streamsAfter({ serial: false })).toEqual([]);
  expect(await streamsAfter({ serial: true, messages: true })).toEqual(["extconsole", "extmessagepacket"]);
  expect(await streamsAfter({ serial: false })).toEqual(["extmessagepacket"]);
  page.setPermission("messages", "deny");
  expect(await streamsAfter({ messages: true })).toEqual([]);
});

test("the older permission actions are answered", async () => {
  const { page } = rawPage({
    permissions: { console: "ask", readUserCode: "deny" },
    askPermission: () => true,
  });
  expect((await page.ask("extquerypermission")).resp).toEqual({ console: 1, readUserCode: 1 });
  const { resp } = await page.ask("extrequestpermission", { console: true, readUserCode: true });
  expect(resp).toEqual({ console: 0, readUserCode: 1 });
  expect(await page.ask("extusercode")).toMatchObject({ success: false, code: "denied" });
});

test("an ability is listed as denied if it is forbidden, and not at all if the editor lacks it", async () => {
  const { page } = rawPage({ onPacket() {}, permissions: { saveFile: "deny" } });
  const { abilities, denied } = (await page.ask("extinit")).resp;
  expect(["sendPacket", "saveFile", "flash"].filter((name) => abilities.includes(name))).toEqual([
    "sendPacket",
  ]);
  expect(["sendPacket", "saveFile", "flash"].filter((name) => denied.includes(name))).toEqual(["saveFile"]);
  expect((await page.ask("extserialwrite", { data: "a" })).code).toBe("unsupported");
});

test("connecting gives the board's status", async () => {
  const status = { state: "connected", version: "V1" };
  const device = { status: { state: "disconnected" }, connect: async () => (device.status = status) };
  const { page } = rawPage({ device, permissions: { connect: "allow" } });
  expect((await page.ask("extconnect")).resp).toEqual(status);
});
