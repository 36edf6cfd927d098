import { expect, test, vi } from "vitest";
import { Emitter } from "../../protocol/support/emitter.js";
import { ExtensionHost } from "./extension-host.js";

const target = { id: "microbit" };
const project = { update() {} };

test("a host needs a target and a project", () => {
  for (const options of [{ target }, { project }, { target: {}, project }])
    expect(() => new ExtensionHost(options)).toThrow("needs a target with an id, and a project");
});

test.each(["close", "dispose"])("after %s() it has let go of the device, and loads nothing", async (end) => {
  const device = new Emitter();
  const listened = () => ["serial", "status"].filter((name) => device.has(name));
  const host = new ExtensionHost({ target, project, device });
  expect(listened()).toEqual(["serial", "status"]);
  await host[end]();
  expect(listened()).toEqual([]);
  expect(() => host.load({})).toThrow("has been disposed");
});

test("the editor's own flash needs no permission, and can be cancelled", async () => {
  vi.stubGlobal("document", { baseURI: "https://editor.example/" });
  const device = Object.assign(new Emitter(), {
    status: { state: "connected" },
    flash: vi.fn(async () => "flashed"),
  });
  const host = new ExtensionHost({ target, project, device, permissions: { flash: "deny" } });
  expect(await host.flash({ hex: "first" })).toBe("flashed");
  await expect(host.flash({ hex: "second", signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: "cancelled",
  });
  expect(device.flash).toHaveBeenCalledOnce();
});
