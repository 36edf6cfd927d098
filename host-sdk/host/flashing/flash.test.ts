import { expect, test, vi } from "vitest";
import { rawPage } from "../../../e2e/support/raw-page.js";
import { MakeDockError } from "../../../protocol/errors.js";

const RESULT = { method: "stream", pagesWritten: 1 };

/** An editor whose V2 is not connected yet, and whose builder's hex names the board. */
function editorWith({ flash = async () => RESULT, ...options } = {}) {
  const device = {
    status: { state: "disconnected" },
    connect: async () => void (device.status = { state: "connected", version: "V2" }),
    flash: vi.fn(flash),
  };
  const builder = { build: async (_files, { board }) => `built for ${board}` };
  const flashed = () => device.flash.mock.calls.map(([hex]) => hex);
  return { device, flashed, ...rawPage({ device, builder, permissions: { flash: "allow" }, ...options }) };
}

/** The page offers the program, and a flash is asked for. */
async function askedForProgram(options) {
  const editor = editorWith(options);
  const { page } = editor;
  page.flasher.addProgramSource((board, request) => page.askForProgram(board, request));
  await page.ask("extofferprogram");
  const reply = page.ask("extflash");
  await expect.poll(() => page.received.some(({ event }) => event === "extbuild")).toBe(true);
  return { ...editor, reply, ...page.received.find(({ event }) => event === "extbuild").body };
}

test("it connects first, so that the build is for the board that is there", async () => {
  const { page, flashed } = editorWith();
  expect((await page.ask("extflash")).resp).toEqual(RESULT);
  expect(page.takeEvents().map(([, { stage }]) => stage)).toEqual(["connecting", "building"]);
  expect((await page.ask("extflash", { board: "V1" })).code).toBe("wrong-board");
  expect(flashed()).toEqual(["built for V2"]);
});

test.each([
  ["unsupported", ["built for V1"]],
  ["cancelled", []],
])("where connecting is %s, the device gets %j", async (code, hexes) => {
  const { page, device, flashed } = editorWith();
  device.connect = () => Promise.reject(new MakeDockError(code, "No board."));
  await page.ask("extflash", { board: "V1" });
  expect(flashed()).toEqual(hexes);
});

test.each([
  [true, { success: true }, 2],
  [false, { code: "cancelled" }, 1],
])("MicroPython is replaced only if the user agrees: %s", async (agrees, reply, attempts) => {
  const askPermission = vi.fn(() => agrees);
  const flash = async (_hex, { keepMicroPython }) =>
    keepMicroPython ? Promise.reject(new MakeDockError("conflict", "It holds MicroPython.")) : RESULT;
  const { page, flashed } = editorWith({ flash, askPermission });
  expect(await page.ask("extflash")).toMatchObject(reply);
  expect([askPermission.mock.calls, flashed().length]).toMatchObject([[[{ everyTime: true }]], attempts]);
});

test.each([
  [true, { success: true }],
  [false, { code: "cancelled" }],
])("a locked board is erased only if the user agrees: %s", async (agrees, reply) => {
  const askPermission = vi.fn(() => agrees);
  const flash = async (_hex, { keepLocked }) =>
    keepLocked ? Promise.reject(new MakeDockError("locked", "It is locked.")) : RESULT;
  expect(await editorWith({ flash, askPermission }).page.ask("extflash")).toMatchObject(reply);
  expect(askPermission.mock.calls).toMatchObject([[{ purpose: expect.stringContaining("erases") }]]);
});

test("a flash being written outlives its page, but not the host's cancel", async () => {
  const { page, session, device } = editorWith({ flash: () => new Promise(() => {}) });
  void page.ask("extflash", { hex: "" });
  await expect.poll(() => device.flash.mock.calls.length).toBe(1);
  const [[, { signal }]] = device.flash.mock.calls;
  session.close();
  expect(signal.aborted).toBe(false);
  page.flasher.cancel();
  expect(signal.aborted).toBe(true);
});

test("a page that holds the program gives the hex, and hears how its flash went", async () => {
  const { page, reply, id, board, flashed } = await askedForProgram();
  expect((await page.ask("extflash")).code).toBe("busy");
  expect((await page.ask("extprogram", { id: id + 1, hex: "stale" })).code).toBe("cancelled");
  expect((await page.ask("extprogram", { id, hex: "python" })).resp).toEqual(RESULT);
  expect([(await reply).resp, board, flashed()]).toEqual([RESULT, "V2", ["python"]]);
});

test("its reason for giving none reaches the caller", async () => {
  const { page, reply, id, flashed } = await askedForProgram();
  await page.ask("extprogram", { id, error: "The files do not fit.", code: "limit" });
  expect([await reply, flashed()]).toMatchObject([{ code: "limit", error: "The files do not fit." }, []]);
});

test("an editor's own main.py goes to its builder, and to an extension only if that is one for MakeCode", async () => {
  const files = { "main.ts": "", "main.py": "print(1)" };
  const own = editorWith({ files });
  own.page.flasher.addProgramSource(async () => ({ hex: "a stale copy" }));
  await own.page.ask("extflash");
  expect(own.flashed()).toEqual(["built for V2"]);

  const builder = { build: () => Promise.reject(new MakeDockError("unsupported", "It is MicroPython.")) };
  const { page, id, reply, flashed } = await askedForProgram({ files, builder });
  await Promise.all([page.ask("extprogram", { id, hex: "the extension's" }), reply]);
  expect(flashed()).toEqual(["the extension's"]);
});

test("without a builder, the project can be flashed while an extension holds its program", async () => {
  const { page, flashed } = editorWith({ builder: undefined });
  const canBuild = () => page.takeEvents().at(-1)[1].abilities.includes("build");
  expect(await page.ask("extflash")).toMatchObject({ success: false });
  const remove = page.flasher.addProgramSource(async () => ({ hex: "from another extension" }));
  expect(canBuild()).toBe(true);
  await page.ask("extflash");
  expect(flashed()).toEqual(["from another extension"]);
  remove();
  expect(canBuild()).toBe(false);
});
