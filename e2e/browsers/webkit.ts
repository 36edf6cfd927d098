import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "@playwright/test";
import { findMiniBrowser } from "../../scripts/system-packages.mjs";
import { refusingProxy } from "./refusing-proxy.js";

async function freePort() {
  const { port, close } = await refusingProxy();
  await close();
  return port;
}

/** WebKitGTK on a screen of its own, through plain WebDriver. */
export async function startWebKit(proxyPort) {
  const [inspector, port] = [`127.0.0.1:${await freePort()}`, await freePort()];
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]);
  const DISPLAY = `:${String(await once(screen.stdout, "data")).trim()}`;
  const options = { stdio: "ignore", env: { ...process.env, DISPLAY, WEBKIT_INSPECTOR_SERVER: inspector } };
  const proxy = [
    `--proxy=http://127.0.0.1:${proxyPort}`,
    "--ignore-host=localhost",
    "--ignore-host=127.0.0.1",
  ];
  const children = [
    spawn(findMiniBrowser(), ["--automation", "--geometry=1366x850", ...proxy], options),
    spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`, `--target=${inspector}`], options),
    screen,
  ];
  const close = () => children.forEach((child) => child.kill());

  let base = `http://127.0.0.1:${port}/session`;
  async function call(path, body) {
    const response = await fetch(base + path, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await expect(async () => (base += `/${(await call("", { capabilities: {} })).sessionId}`))
    .toPass({ timeout: 60_000 })
    .catch((error) => Promise.reject(error).finally(close));

  const run = (expression) => call("/execute/sync", { script: `return ${expression}`, args: [] });
  async function evaluate(frame, expression) {
    await call("/frame", { id: null });
    if (frame) await call("/frame", { id: await run(frame) });
    return run(expression);
  }
  const strokes = (text) =>
    [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
  return {
    goto: (url) => call("/url", { url }),
    evaluate,
    async click(x, y) {
      await call("/frame", { id: null });
      const presses = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      await call("/actions", {
        actions: [{ type: "pointer", id: "mouse", actions: [{ type: "pointerMove", x, y }, ...presses] }],
      });
    },
    type: (text) => call("/actions", { actions: [{ type: "key", id: "keys", actions: strokes(text) }] }),
    screenshot: async () => (
      await call("/frame", { id: null }),
      Buffer.from(await call("/screenshot"), "base64")
    ),
    close,
  };
}
