import { describe, expect, test } from "vitest";
import { holds, preload, random, toHex } from "../../e2e/support/boards.js";
import { openBoard, range, someMemory } from "../../e2e/support/virtual-board.js";

/** A flash ends by resetting the board, in three round trips. */
const RESET_TRANSFERS = 6;

const FAULTS = {
  unplugging: { code: "disconnected", cause: (virtual) => virtual.unplug() },
  cancelling: { code: "cancelled", cause: (_virtual, controller) => controller.abort() },
  "a failed transfer": {
    code: "disconnected",
    // With requests in flight it would try again without them, which recovery.test.ts shows.
    usb: "control",
    cause() {
      throw new DOMException("A transfer error has occurred.", "NetworkError");
    },
  },
};

/** Interrupts the flash from `before` to `after` at each transfer that `choose` picks, then flashes again. */
async function interrupt({ code, cause, usb }, options, before, after, choose) {
  const { virtual, board } = await openBoard({ ...options, usb, listens: false });
  const hex = toHex(after);
  // The first flash of a connection does more, and is not the one to count.
  await board.flash(hex);
  preload(virtual, before);
  const start = virtual.transfers;
  await board.flash(hex);
  const total = virtual.transfers - start;

  for (const transfer of choose(total)) {
    preload(virtual, before);
    const controller = new AbortController();
    virtual.atTransfer(transfer, () => cause(virtual, controller));
    const outcome = await board.flash(hex, { signal: controller.signal }).then(
      () => "finished",
      (error) => error.code,
    );
    // Once the last page has been checked, there is nothing left to cancel.
    if (code !== "cancelled" || transfer <= total - RESET_TRANSFERS)
      expect(outcome, `transfer ${transfer} of ${total}`).toBe(code);
    if (cause === FAULTS.unplugging.cause) virtual.plugIn();
    await board.flash(hex);
    expect(holds(virtual, after), `after transfer ${transfer}`).toBe(true);
  }
}

describe.each(Object.keys(FAULTS))("%s gives a coded error, and the next flash is exact", (name) => {
  test.each(name === "a failed transfer" ? ["V1"] : ["V1", "V2"])(
    "at every transfer of a partial flash of a %s",
    async (version) => {
      const before = someMemory(version, 1, range(1, 12));
      const after = someMemory(version, 1, range(1, 12), version === "V1" ? 0x10305070 : 0xf2345678);
      after.flash.fill(0xff, 4096 + 100, version === "V1" ? 5120 : 8192);
      await interrupt(FAULTS[name], { version }, before, after, (total) => range(1, total + 1));
    },
  );

  test.each(["V1", "V2"])("at a sample of a full flash of a %s", async (version) => {
    const next = random(7);
    const sample = (total) => range(0, 6).map(() => 1 + Math.floor(next() ** 2 * total));
    await interrupt(
      FAULTS[name],
      { version },
      someMemory(version, 2, range(1, 100), 0),
      someMemory(version, 3, range(1, 14)),
      sample,
    );
  });
});
