import { expect, test, vi } from "vitest";
import { Emitter } from "../../../protocol/support/emitter.js";
import { sleep } from "../../../protocol/support/waiting.js";
import { suggestBoard } from "./suggested-board.js";

test.each(["real", "serial"])(
  "choosing the %s board keeps the virtual one that Python starts on",
  async (other) => {
    let remembered = "V2";
    vi.stubGlobal("localStorage", {
      getItem: () => remembered,
      setItem: (_key, value) => (remembered = value),
    });
    const device = Object.assign(new Emitter(), { suggest() {} });
    suggestBoard(device, Promise.resolve({ "main.py": "" }));
    for (const choice of ["V1", other]) device.emit("chosen", choice);
    await sleep();
    expect(remembered).toBe("V1");
  },
);
