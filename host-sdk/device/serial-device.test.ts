import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { fakeSerial } from "../../e2e/support/fake-serial.js";
import { SerialDevice } from "./index.js";

const coded = (code, part = "") => expect.objectContaining({ code, message: expect.stringContaining(part) });
const soon = (look) => expect.poll(look, { interval: 1 });

function setUp(options) {
  const serial = fakeSerial();
  vi.stubGlobal("navigator", { serial });
  const device = new SerialDevice(options);
  const heard = { text: "", states: [] };
  device.onOutput(({ data, followsGap }) => (heard.text += (followsGap ? "|" : "") + data));
  device.on("status", ({ state }) => heard.states.push(state));
  return { serial, port: serial.port, device, heard };
}

test("it opens the chosen port once, writes in order, and frees it", async () => {
  const { port, device, heard } = setUp({ baudRate: 9600 });
  await expect(device.write("a")).rejects.toEqual(coded("disconnected"));
  await Promise.all([device.connect(), device.connect()]);
  await Promise.all(["é", "b", "c"].map((text) => device.write(text)));
  expect([port.opened, String(Buffer.from(port.written))]).toMatchObject([[{ baudRate: 9600 }], "ébc"]);
  await device.close();
  expect([port.isOpen, heard.states, "flash" in device]).toEqual([
    false,
    ["connecting", "connected", "disconnected"],
    false,
  ]);
});

test("text is the same however its bytes are cut", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "grapheme" }), fc.integer({ min: 1, max: 5 }), async (text, size) => {
      const { port, device, heard } = setUp();
      await device.connect();
      const bytes = Buffer.from(`<${text}>`).toString("latin1");
      for (let at = 0; at < bytes.length; at += size) port.print(bytes.slice(at, at + size));
      await soon(() => heard.text).toBe(`<${text}>`);
    }),
    { numRuns: 20 },
  ));

test("the encoding changes at once, and the baud rate by opening the same port again", async () => {
  const { port } = fakeSerial();
  const { device, heard } = setUp({ port });
  await device.connect();
  await device.configure({ encoding: "latin1" });
  await device.configure({ baudRate: 9600 });
  port.print("21 \xb0C");
  await device.write("°温");
  await soon(() => heard.text).toBe("21 °C");
  expect([port.opened.map(({ baudRate }) => baudRate), port.written]).toEqual([
    [115200, 9600],
    [0xb0, 63],
  ]);
  await expect(device.configure({ baudRate: 0 })).rejects.toEqual(coded("invalid", "baud rate"));
});

test.each(["FramingError", "ParityError", "BreakError", "BufferOverrunError", "UnknownError"])(
  "after a %s it reports the gap, and reads on",
  async (name) => {
    const { port, device, heard } = setUp();
    await device.connect();
    port.print("a\xc3");
    await soon(() => heard.text).toBe("a");
    port.fail(name);
    port.print("b");
    await soon(() => heard.text).toBe("a|b");
    expect(device.status).toEqual({ state: "connected" });
  },
);

test("a port that only fails is given up", async () => {
  const { port, device } = setUp();
  await device.connect();
  await soon(() => (port.fail("UnknownError"), device.status.reason)).toContain("The serial port failed");
  expect(port.isOpen).toBe(false);
});

test("an unplugged board is reported and let go, and connects again when it is back, unless it was closed", async () => {
  const { serial, port, device, heard } = setUp();
  await device.connect();
  port.fail("NetworkError");
  await soon(() => device.status).toEqual({
    state: "disconnected",
    reason: "The serial port was unplugged.",
  });
  expect(port.isOpen).toBe(false);
  serial.plugIn();
  await soon(() => device.status).toEqual({ state: "connected" });
  serial.port.print("back");
  await soon(() => heard.text).toBe("back");

  serial.port.fail("NetworkError");
  await device.close();
  serial.plugIn();
  await device.configure({});
  expect(serial.port.isOpen).toBe(false);
});

test("a write that the board does not take can be cancelled, and does not keep the port open", async () => {
  const { port, device } = setUp();
  await device.connect();
  port.isStuck = true;
  const stuck = device.write("a").catch((error) => error);
  await expect(device.write("b", { signal: AbortSignal.abort() })).rejects.toEqual(coded("cancelled"));
  await device.close();
  expect([await stuck, port.isOpen]).toEqual([coded("disconnected"), false]);
});

test.each([
  ["busy", "another program", (serial) => (serial.port.isHeldElsewhere = true)],
  ["busy", "this page", (serial) => (serial.port.isOpen = true)],
  ["cancelled", "No port was chosen", (serial) => (serial.port = undefined)],
  ["denied", "after a click", () => (navigator.userActivation = { isActive: false })],
  ["unsupported", "no Web Serial", () => delete navigator.serial],
])("a failure to connect is %s, and names the cause: %s", async (code, cause, prepare) => {
  const { serial, device } = setUp();
  prepare(serial);
  await expect(device.connect()).rejects.toEqual(coded(code, cause));
  expect(device.status.state).toBe("disconnected");
});
