import { expect, test, vi } from "vitest";
import { FirmwareStore } from "./firmware-store.js";

test("firmware that the embedder lists and the server lacks is named", async () => {
  vi.stubGlobal("fetch", async (url) =>
    url === "firmware.json"
      ? Response.json({ V1: { url: "v1.hex", capacity: 28672 } })
      : new Response("<h1>Not found</h1>", { status: 404 }),
  );
  await expect(new FirmwareStore(() => {}).get("V1")).rejects.toThrow(
    "v1.hex holds no MicroPython for a V1.",
  );
});
