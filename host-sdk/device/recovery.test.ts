import { describe, expect, test, vi } from "vitest";
import { holds, micropythonHex, preload, toHex } from "../../e2e/support/boards.js";
import { openBoard, range, someMemory } from "../../e2e/support/virtual-board.js";

const DHCSR = 0xe000edf0;
const isRunning = (virtual) => (virtual.peek(DHCSR) & (1 << 17)) === 0;

/** Also tells the board's time that it took, and how often it started to compare. */
async function flashHex({ virtual, board }, hex, onProgress = undefined) {
  const start = virtual.time;
  const stages = [];
  const result = await board.flash(hex, {
    onProgress(progress) {
      stages.push(progress.stage);
      onProgress?.(progress);
    },
  });
  const attempts = stages.filter((stage) => stage === "comparing").length;
  return { result, stages, attempts, time: virtual.time - start };
}

const flash = (opened, memory, onProgress = undefined) => flashHex(opened, toHex(memory), onProgress);

/** A program that starts the watchdog, and sleeps. */
function withWatchdog(memory, milliseconds) {
  const code = [0x49054804, 0x48056001, 0x60012101, 0xe7fdbf30, 0];
  new Uint32Array(memory.flash.buffer).set([...code, 0x40010504, milliseconds * 32.768, 0x40010000], 2);
  return memory;
}

describe.each(["V1", "V2"])("a %s", (version) => {
  const before = someMemory(version, 1, range(1, 8));
  const after = someMemory(version, 1, range(1, 8));
  after.flash.fill(0xff, 4096 + 100, version === "V1" ? 5120 : 8192);

  test("pays for one failed access, at any transfer, with a retry and not a stream", async () => {
    const opened = await openBoard({ version, listens: false });
    const { virtual } = opened;
    const hex = toHex(after);
    await flashHex(opened, hex);
    preload(virtual, before);
    const start = virtual.transfers;
    const { time: usual } = await flashHex(opened, hex);
    const total = virtual.transfers - start;
    // Only requests reach the debug port, and every other transfer is one.
    for (let transfer = 1; transfer < total; transfer += 2) {
      preload(virtual, before);
      virtual.atTransfer(transfer, () => (virtual.probe.port.accessesToFail = 1));
      const { result, time } = await flashHex(opened, hex);
      const outcome = [
        result.method,
        holds(virtual, after),
        isRunning(virtual),
        virtual.probe.port.accessesToFail,
      ];
      expect(outcome, `transfer ${transfer} of ${total}`).toEqual(["partial", true, true, 0]);
      expect(time).toBeLessThan(2 * usual + 50);
    }
  });

  test("whose every reset is answered with a fault is flashed at the first attempt, and runs", async () => {
    const opened = await openBoard({ version, listens: false });
    preload(opened.virtual, before);
    opened.virtual.probe.port.failsAtReset = true;
    expect(await flash(opened, after)).toMatchObject({
      result: { method: "partial", pagesWritten: 1 },
      attempts: 1,
    });
    expect(isRunning(opened.virtual)).toBe(true);
  });

  test("whose debug port dies after the check keeps its flash, and is reset by DAPLink", async () => {
    const opened = await openBoard({ version, listens: false });
    const { virtual } = opened;
    preload(virtual, before);
    const { result } = await flash(opened, after, ({ stage }) => {
      if (stage === "verifying") virtual.probe.port.accessesToFail = Infinity;
    });
    expect([result.method, holds(virtual, after), isRunning(virtual)]).toEqual(["partial", true, true]);
  });

  async function flashPastWatchdog(milliseconds) {
    const opened = await openBoard({ version, listens: false });
    const { virtual } = opened;
    await flash(opened, withWatchdog(someMemory(version, 1, range(1, 8)), milliseconds));
    virtual.advance(1);
    expect(virtual.peek(0x40010400), "the watchdog runs").toBe(1);
    const wanted = someMemory(version, 2, range(1, 14));
    const outcome = await flash(opened, wanted);
    expect([outcome.result.method, holds(virtual, wanted)]).toEqual([
      expect.stringMatching(/partial|full/),
      true,
    ]);
    expect(outcome.time).toBeLessThan(5000);
    return outcome;
  }

  test("has its watchdog fed through a flash", async () =>
    expect((await flashPastWatchdog(250)).attempts).toBe(1));

  test("is flashed again at once if a watchdog too quick to feed resets it", async () =>
    expect((await flashPastWatchdog(21)).result.pagesWritten).toBeGreaterThan(0));

  test.each([0.1, 0.5, 1])(
    "that is reset at %f of the writing is noticed, and mended at once",
    async (moment) => {
      const opened = await openBoard({ version, listens: false });
      const wanted = someMemory(version, 2, range(1, 14));
      let resets = 1;
      const { result, attempts, time } = await flash(opened, wanted, ({ fraction }) => {
        if (fraction >= moment && resets-- > 0) opened.virtual.reset();
      });
      expect([result.method, attempts, holds(opened.virtual, wanted)]).toEqual(["partial", 2, true]);
      expect(time).toBeLessThan(5000);
    },
  );
});

describe("a locked debug port", () => {
  test.each(["bulk", "control"])("of a V2 is unlocked through CTRL-AP, which is said (%s)", async (usb) => {
    const opened = await openBoard({ version: "V2", locked: true, usb });
    preload(opened.virtual, someMemory("V2", 2, range(1, 9)));
    const memory = someMemory("V2", 1, [1, 2]);
    const { result, stages } = await flash(opened, memory);
    expect([stages[0], result]).toEqual([
      "unlocking",
      { method: "partial", pagesWritten: 3, unlocked: true },
    ]);
    expect([holds(opened.virtual, memory), isRunning(opened.virtual)]).toEqual([true, true]);
    expect((await flash(opened, memory)).result).toEqual({ method: "partial", pagesWritten: 0 });
  });

  test("is not erased by connecting, nor by a flash that is cancelled when it says so", async () => {
    const { virtual, board } = await openBoard({ version: "V2", locked: true });
    const old = someMemory("V2", 2, [1]);
    preload(virtual, old);
    await board.close();
    await board.connect();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(board.flash(toHex(someMemory("V2", 1, [1])), options)).rejects.toMatchObject({
      code: "cancelled",
    });
    expect(holds(virtual, old)).toBe(true);
  });

  test.each([249, 257])(
    "of a V1 is left to the stream of DAPLink %i, after which the program runs",
    async (daplink) => {
      const opened = await openBoard({ locked: true, daplink });
      const memory = someMemory("V1", 1, [1, 2]);
      expect((await flash(opened, memory)).result.method).toBe("stream");
      expect([holds(opened.virtual, memory), isRunning(opened.virtual)]).toEqual([true, true]);
      expect((await flash(opened, memory)).result).toEqual({ method: "partial", pagesWritten: 0 });
    },
  );
});

describe("a stream to a V1", () => {
  test.each([249, 253, 257])("ends well on DAPLink %i, wherever its packets divide", async (daplink) => {
    const opened = await openBoard({ daplink, listens: false });
    opened.virtual.probe.port.accessesToFail = Infinity;
    // A record has 76 characters and a packet 62, so these are all the ways in which the two can fall.
    for (const records of range(1, 32)) {
      const memory = someMemory("V1", records, []);
      memory.flash.fill(records, 1024, 1024 + 32 * records);
      const { result } = await flash(opened, memory);
      expect([result.method, holds(opened.virtual, memory)], `${records}`).toEqual(["stream", true]);
    }
  });

  test("fails, with advice, where an old DAPLink stops before the UICR is written", async () => {
    const opened = await openBoard({ daplink: 253, locked: true });
    await expect(flash(opened, someMemory("V1", 1, [255]))).rejects.toThrow(/status 16.*update.*firmware/);
  });
});

test("a locked V2 that is to be kept is neither erased nor restarted", async () => {
  const { virtual, board } = await openBoard({ version: "V2", locked: true });
  const old = someMemory("V2", 2, [1]);
  preload(virtual, old);
  const reset = vi.spyOn(virtual.probe.port, "powerDown");
  const flashing = board.flash(toHex(someMemory("V2", 1, [1])), { keepLocked: true });
  await expect(flashing).rejects.toMatchObject({ code: "locked" });
  expect([holds(virtual, old), reset.mock.calls]).toEqual([true, []]);
});

test("where requests in flight fail, the flash goes on with one at a time, and so does the next", async () => {
  const opened = await openBoard();
  const { usb } = opened.virtual;
  const [transferIn, transferOut] = [usb.transferIn.bind(usb), usb.transferOut.bind(usb)];
  let [waiting, failures] = [0, 0];
  usb.transferIn = (endpoint) => (waiting++, transferIn(endpoint).finally(() => waiting--));
  usb.transferOut = async (...request) => {
    if (waiting === 0) return transferOut(...request);
    failures++;
    throw new DOMException("A transfer error has occurred.", "NetworkError");
  };
  for (const seed of [1, 2]) {
    failures = 0;
    const memory = someMemory("V1", seed, range(1, 5));
    const { result } = await flash(opened, memory);
    expect([result.method, holds(opened.virtual, memory), failures > 0]).toEqual([
      "partial",
      true,
      seed === 1,
    ]);
  }
  expect(opened.board.details.usb).toBe("bulk");
});

describe("a rate that another program has set", () => {
  const rateOf = ({ probe }) =>
    new DataView(Uint8Array.from(probe.answer(Uint8Array.of(0x81))).buffer).getUint32(1, true);
  async function changed() {
    const opened = await openBoard();
    opened.virtual.probe.answer(Uint8Array.of(0x82, 0x80, 0x25, 0, 0));
    expect(rateOf(opened.virtual)).toBe(9600);
    return opened;
  }

  test.each([
    ["a flash", (opened) => flash(opened, someMemory("V1", 1, [1]))],
    ["a write", ({ board }) => board.write("a")],
    ["the silence", ({ virtual }) => vi.waitUntil(() => rateOf(virtual) !== 9600, 30_000)],
  ])("is set back by %s", async (_name, act) => {
    const opened = await changed();
    await act(opened);
    expect(rateOf(opened.virtual)).toBe(115200);
  });

  test("gives the listener no noise", async () => {
    const { virtual, board, printed, serial, forgetOutput } = await openBoard();
    await board.flash(micropythonHex());
    await printed(">>> ");
    forgetOutput();
    virtual.probe.answer(Uint8Array.of(0x82, 0x80, 0x25, 0, 0));
    await printed(">>> ");
    expect(serial()).toMatch(/^\0?MicroPython[\r\n -~]+$/);
  });
});
