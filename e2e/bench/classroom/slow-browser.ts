import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { chromium } from "@playwright/test";
import { refusingProxy } from "../../browsers/refusing-proxy.js";
import { scratchFolder } from "../../support/command.js";

export const SLOWDOWN = 4;

/** Lets a group of processes run for a moment, and stops it for as long as makes up the slowdown. */
const BRAKE = `
const { group, slowdown, isDone } = require("node:worker_threads").workerData;
const wait = (milliseconds) => Atomics.wait(isDone, 0, 0, milliseconds);
for (let owed = 0; !Atomics.load(isDone, 0); ) {
  const start = performance.now();
  wait(3);
  process.kill(-group, "SIGSTOP");
  const stop = performance.now();
  owed += (slowdown - 1) * (stop - start);
  if (owed > 0) wait(owed);
  owed -= performance.now() - stop;
  process.kill(-group, "SIGCONT");
}`;

/** Playwright starts a browser, or the script that starts it, as the leader of a new group. No other may be stopped. */
function groupOf(browser) {
  const ask = (field, id) => Number(execFileSync("ps", ["-o", `${field}=`, "-p", String(id)]));
  const group = ask("pgid", browser);
  if (ask("ppid", group) !== process.pid) throw new Error("The browser has no process group of its own.");
  return group;
}

/**
 * A Chromium with a new profile on disk, as a pupil has it. DevTools' own throttling reaches only a page's main thread,
 * so `slowly` instead stops all of the browser's processes for nine milliseconds in twelve.
 */
export async function slowBrowser(launchOptions) {
  const profile = scratchFolder();
  // Playwright's routes would switch off the browser's cache, so other hosts are refused by a proxy.
  const proxy = await refusingProxy();
  const context = await chromium.launchPersistentContext(profile.path, {
    ...launchOptions,
    args: [...launchOptions.args, `--proxy-server=127.0.0.1:${proxy.port}`],
    viewport: { width: 1366, height: 768 },
    reducedMotion: "reduce",
  });
  // MakeCode's spinners ignore a wish for less motion. A Chromebook's GPU would draw them, but here the processor does.
  await context.addInitScript(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("*, ::before, ::after { animation-iteration-count: 1 !important }");
    document.adoptedStyleSheets = [sheet];
  });
  const devtools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const group = groupOf(processInfo.find(({ type }) => type === "browser").id);
  return {
    context,
    async slowly(work) {
      const isDone = new Int32Array(new SharedArrayBuffer(4));
      const brake = new Worker(BRAKE, { eval: true, workerData: { group, slowdown: SLOWDOWN, isDone } });
      const ended = once(brake, "exit");
      await once(brake, "online");
      try {
        return await work();
      } finally {
        Atomics.store(isDone, 0, 1);
        await ended;
      }
    },
    async close() {
      await context.close();
      await proxy.close();
      profile.remove();
    },
  };
}
