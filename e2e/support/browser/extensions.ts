import { expect } from "./test.js";

export const pageOf = (name) => `/dist/extensions/${name}/index.html`;
export const SHIELD_CHANNEL = "microbit-apps/display-shield";

/** For `embed`'s `setup`: gives the host a virtual board, and answers every question with yes. */
export function withBoard(version, options = {}) {
  return `(async () => {
    const [{ Microbit }, { VirtualMicrobit }] = await Promise.all([import("/dist/device.js"), import("/dist/virtual-device.js")]);
    window.virtual = new VirtualMicrobit(${JSON.stringify({ version, ...options })});
    window.board = await Microbit.open(window.virtual.usb);
    window.options = { device: window.board, askPermission: () => true };
  })()`;
}

export const chartIsListening = (frame) => expect(frame.locator("md-chart[listening]")).toBeAttached();

/** The cells of a series' legend: its current value, minimum, maximum and mean. */
export const legendOf = (frame, series) => frame.getByRole("row", { name: series }).getByRole("cell");

/** Resolves once the extension has asked for packets. */
export const shieldIsListening = (page) =>
  page.waitForFunction(() => window.traffic.some(({ message }) => message.body?.messages));

export function shieldPacket(type, bytes) {
  return JSON.stringify({ type, runId: "1", data: Buffer.from(bytes).toString("base64") });
}

export function pushShieldPackets(page, texts) {
  return page.evaluate(
    ([channel, texts]) =>
      texts.forEach((text) => window.host.pushPacket({ channel, data: new TextEncoder().encode(text) })),
    [SHIELD_CHANNEL, texts],
  );
}

/** The colours on the shield's canvas at these `[x, y]`, as `#rrggbb`. */
export function shieldColours(frame, points) {
  return frame.locator("canvas").evaluate((canvas, points) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, 160, 120);
    return points.map(
      ([x, y]) =>
        `#${[0, 1, 2].map((channel) => data[4 * (160 * y + x) + channel].toString(16).padStart(2, "0")).join("")}`,
    );
  }, points);
}

/** Presses keys on the sprite editor's drawing, in turn. */
export async function drawWithKeys(frame, keys) {
  const drawing = frame.getByRole("application");
  const [first, ...others] = keys.split(" ");
  await drawing.press(first);
  for (const key of others) await drawing.page().keyboard.press(key);
}

/** Loads the embedded page into one more frame, waits until it has its port, and disposes of it. */
export function loadAndDispose(page, rounds) {
  return page.evaluate(async (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const frame = window.host.load({ name: "brief", url: window.frame.url, container: document.body });
      await new Promise((resolve) => {
        const stop = window.host.observe(
          (traffic) => traffic.frame === frame && traffic.transport === "port" && resolve(stop()),
        );
      });
      frame.dispose();
    }
  }, rounds);
}
