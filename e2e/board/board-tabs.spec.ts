import { toHex } from "../support/boards.js";
import { chartIsListening, pageOf } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";

/**
 * Each tab has its own handle on the board, and a lock stands for the system's claim on its interface. Headless tabs
 * are never hidden, so `show` says whether this one is.
 */
const TAB = `import { Microbit } from "/dist/device.js";
import { VirtualMicrobit } from "/dist/virtual-device.js";
const virtual = new VirtualMicrobit();
const { usb } = virtual;
const [claim, close] = [usb.claimInterface.bind(usb), usb.close.bind(usb)];
let unlock, unlocked;
usb.claimInterface = async (number) => {
  const granted = await new Promise((resolve) => {
    unlocked = navigator.locks.request("usb", { ifAvailable: true }, (lock) => (resolve(lock), lock && new Promise((end) => (unlock = end))));
  });
  virtual.setHeldElsewhere(!granted);
  return claim(number);
};
usb.close = async () => (unlock?.(), await unlocked, close());
const webUsb = Object.assign(new EventTarget(), { requestDevice: async () => usb, getDevices: async () => [usb] });
Object.defineProperty(navigator, "usb", { value: webUsb });
const board = new Microbit();
window.tab = {
  virtual,
  board,
  connect: () => board.connect().then(() => "connected", (error) => error.message),
  show(shown) {
    Object.defineProperty(document, "hidden", { value: !shown, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  },
  plugIn() {
    virtual.plugIn();
    webUsb.dispatchEvent(Object.assign(new Event("connect"), { device: usb }));
  },
};`;

test.use({ expectedErrors: /worker-src 'none'/ });

async function openTab(context, site, policy = "") {
  site.add("/tab.js", TAB);
  site.add(
    "/tab.html",
    `<!doctype html>${policy}<title>Tab</title><script type="module" src="/tab.js"></script>`,
  );
  const page = await context.newPage();
  await page.goto(`${site.page}/tab.html`);
  return page;
}

const connect = (page) => page.evaluate(() => window.tab.connect());
const show = (page, shown) => page.evaluate((shown) => window.tab.show(shown), shown);
const statusOf = (page) => page.evaluate(() => window.tab.board.status);

test("a tab gives up the board only while it is hidden and not flashing, and says why", async ({
  context,
  site,
}) => {
  const [first, second] = [await openTab(context, site), await openTab(context, site)];
  expect(await connect(first)).toBe("connected");
  expect(await connect(second)).toContain("Another tab or program is using");

  await show(first, false);
  await first.evaluate(
    (hex) => {
      window.cancel = new AbortController();
      window.flash = window.tab.board
        .flash(hex, { signal: window.cancel.signal })
        .catch((error) => error.code);
    },
    toHex({ flash: new Uint8Array(0x40000), uicr: new Uint8Array(0) }),
  );
  expect(await connect(second)).toContain("Another tab is flashing");
  await first.evaluate(() => (window.cancel.abort(), window.flash));

  expect(await connect(second)).toBe("connected");
  const givenAway = { state: "disconnected", reason: expect.stringContaining("Another tab asked") };
  expect(await statusOf(first)).toEqual(givenAway);

  // A look at the first tab does not end what the second is doing, but using it does.
  await show(second, false);
  await show(first, true);
  expect([await statusOf(first), (await statusOf(second)).state]).toEqual([givenAway, "connected"]);
  expect(await connect(first)).toBe("connected");
  expect([await statusOf(first), await statusOf(second)]).toEqual([
    { state: "connected", version: "V1" },
    givenAway,
  ]);
});

test("a hidden tab leaves a board that is plugged in again until it is shown", async ({ context, site }) => {
  const page = await openTab(context, site);
  await connect(page);
  await show(page, false);
  await page.evaluate(() => window.tab.virtual.unplug());
  await expect.poll(() => statusOf(page)).toEqual({ state: "disconnected" });
  await page.evaluate(() => window.tab.plugIn());
  await expect
    .poll(() => statusOf(page))
    .toEqual({ state: "disconnected", reason: expect.stringContaining("hidden") });
  await show(page, true);
  await expect.poll(() => statusOf(page)).toEqual({ state: "connected", version: "V1" });
});

for (const [where, policy, usesProbe] of [
  ["without keeping the probe busy", "", false],
  [
    "by the probe's clock where no worker may start",
    `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`,
    true,
  ],
])
  test(`a hidden tab goes on polling ${where}`, async ({ context, site }) => {
    const page = await openTab(context, site, policy);
    await connect(page);
    const delayTime = await page.evaluate(async () => {
      const { virtual, show } = window.tab;
      show(false);
      const timer = window.setTimeout;
      // As in a hidden tab. The virtual probe's own waits, which are not whole numbers, stand for hardware.
      window.setTimeout = (callback, delay) =>
        timer(callback, Number.isInteger(delay) ? Math.max(delay, 1000) : delay);
      await new Promise((resolve) => virtual.atTransfer(200, resolve));
      return virtual.probe.delayTime;
    });
    expect(delayTime > 0).toBe(usesProbe);
  });

test("the chart says why the board's output has stopped", async ({ embed, page }) => {
  const frame = await embed(pageOf("chart"), {
    setup() {
      const listeners = [];
      const device = {
        status: { state: "connected", version: "V2" },
        on: (name, listener) => (name === "status" && listeners.push(listener), () => {}),
      };
      window.options = { device };
      window.setStatus = (status) => listeners.forEach((listener) => listener((device.status = status)));
    },
  });
  await chartIsListening(frame);
  await page.evaluate(() => window.setStatus({ state: "disconnected", reason: "Another tab has it." }));
  await expect(frame.getByText("Nothing more is coming from the board. Another tab has it.")).toBeVisible();
  await page.evaluate(() => window.setStatus({ state: "connected", version: "V2" }));
  await expect(frame.getByText("Another tab has it.")).toBeHidden();
});
