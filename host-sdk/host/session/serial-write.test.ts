import { expect, test } from "vitest";
import { rawPage } from "../../../e2e/support/raw-page.js";

test.each([
  ["connected", true, undefined, "simulator board"],
  ["connected", true, true, "simulator"],
  ["connected", true, false, "board"],
  ["connected", false, undefined, "board"],
  ["disconnected", true, undefined, "simulator"],
  [undefined, true, undefined, "simulator"],
  ["connected", false, true, "There is no running simulator."],
  [undefined, true, false, "There is no board."],
])(
  "with a board that is %s, a simulator running %s, and sim %s: %s",
  async (state, isRunning, sim, expected) => {
    const reached = [];
    const { page } = rawPage({
      device: state && { status: { state }, write: async () => void reached.push("board") },
      writeToSimulator: () => isRunning && reached.push("simulator") > 0,
      permissions: { writeSerial: "allow" },
    });
    const { error } = await page.ask("extserialwrite", { data: "a", sim });
    expect(error ?? reached.join(" ")).toBe(expected);
  },
);

test.each([{}, { flash() {}, canFlash: false }])(
  "a device that cannot flash is offered for all else: %j",
  async (more) => {
    const { page } = rawPage({
      device: { status: { state: "connected" }, ...more },
      builder: {},
      askPermission: () => true,
    });
    const { abilities } = (await page.ask("extinit")).resp;
    expect(["connect", "writeSerial", "flash", "build"].filter((name) => abilities.includes(name))).toEqual([
      "connect",
      "writeSerial",
    ]);
    expect((await page.ask("extflash")).code).toBe("unsupported");
  },
);
