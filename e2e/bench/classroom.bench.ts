// The demo on a slow computer and a slow network, against stock MakeCode under the same conditions.
import { randomBytes } from "node:crypto";
import { isServersOwn, WORKER_FILE } from "../../demo-host/offline/release.js";
import { legendOf } from "../support/browser/extensions.js";
import { demoOn } from "../support/browser/demo.js";
import { editorFolders, editorPath } from "../support/browser/makecode-editor.js";
import { expect, test } from "../support/browser/test.js";
import { scratchFolder } from "../support/command.js";
import { chartsProgram, dragsBlock, isKept } from "./classroom/moments.js";
import { slowBrowser, SLOWDOWN } from "./classroom/slow-browser.js";
import { BYTES_A_SECOND, ROUND_TRIP, slowServer } from "./classroom/slow-network.js";
import { bareEditor, timeKeys } from "./classroom/typing.js";
import { median, percentile, report } from "./report.js";

const ROUNDS = 3;
const EDITOR = "/makecode/index.html";
const STOCK_PROJECT = "/index.html?ws=mem&nosharedlocalstorage=1#newproject";

test.skip(process.platform === "win32", "Slowing the browser needs POSIX signals.");

let ours, stock;
test.beforeAll(async () => {
  ours = await slowServer(["dist"]);
  stock = await slowServer(editorFolders(), editorPath);
});
test.afterAll(() => [ours, stock].forEach((server) => server.close()));

/** Runs `work` in a browser that has never been used. */
async function inNewBrowser(launchOptions, work) {
  const browser = await slowBrowser(launchOptions);
  return work(browser).finally(() => browser.close());
}

/** Opens a new tab, and gives the time and the requests until `moment`. */
async function visit(browser, server, path, moment) {
  const page = await browser.context.newPage();
  return browser.slowly(async () => {
    const start = performance.now();
    await page.goto(server.url + path, { waitUntil: "commit" });
    const end = await moment(page);
    const requests = server.requests.filter((request) => request.start > start && request.start < end);
    return { page, time: end - start, requests, bytes: requests.reduce((sum, { bytes }) => sum + bytes, 0) };
  });
}

test("the slowing reaches a page, a frame of another site, a worker and a service worker", async ({
  launchOptions,
}) => {
  // Each does the same work, and then fetches a megabyte that is in no cache.
  const probe = `async function probe() {
    const start = performance.now();
    let sum = 0;
    for (let count = 0; count < 3e7; count++) sum = (sum * 31 + count) | 0;
    const worked = performance.now();
    await (await fetch("/megabyte.bin?" + Math.random() + sum)).arrayBuffer();
    return [worked - start, performance.now() - worked];
  }
  onmessage = async ({ ports: [port] }) => port.postMessage(await probe());`;
  const folder = scratchFolder({
    "probe.js": probe,
    "index.html": '<script src="probe.js"></script>',
    "megabyte.bin": randomBytes(1e6),
  });
  const server = await slowServer([folder.path]);
  await inNewBrowser(launchOptions, async (browser) => {
    const page = await browser.context.newPage();
    await page.goto(server.url);
    await page.evaluate(async () => {
      const frame = document.body.appendChild(document.createElement("iframe"));
      await new Promise((onload) =>
        Object.assign(frame, { onload, src: location.href.replace("localhost", "127.0.0.1") }),
      );
      await navigator.serviceWorker.register("probe.js");
      const { active } = await navigator.serviceWorker.ready;
      window.places = {
        page: window,
        frame: frame.contentWindow,
        worker: new Worker("probe.js"),
        "service worker": active,
      };
    });
    const ask = (name) =>
      page.evaluate((name) => {
        const { port1, port2 } = new MessageChannel();
        window.places[name].postMessage("", { targetOrigin: "*", transfer: [port2] });
        return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
      }, name);
    for (const name of ["page", "frame", "worker", "service worker"]) {
      const free = Math.min((await ask(name))[0], (await ask(name))[0]);
      const [slowed, download] = await browser.slowly(() => ask(name));
      report(`the ${name}'s work, slowed`, slowed / free, "×", { atLeast: SLOWDOWN * 0.75 });
      report("its download of a megabyte", download, "ms", { atLeast: ROUND_TRIP + 1e9 / BYTES_A_SECOND });
    }
  }).finally(() => (server.close(), folder.remove()));
});

test("first and later visits", async ({ launchOptions }) => {
  const visits = { stock: [], stockLater: [], blocks: [], later: [], text: [] };
  const dragsOurs = (page) => dragsBlock(page, EDITOR);
  for (let round = 0; round < ROUNDS; round++) {
    await inNewBrowser(launchOptions, async (browser) => {
      for (const list of [visits.stock, visits.stockLater]) {
        list.push(await visit(browser, stock, STOCK_PROJECT, (page) => dragsBlock(page, "/index.html")));
        await list.at(-1).page.close();
      }
    });
    await inNewBrowser(launchOptions, async (browser) => {
      const first = await visit(browser, ours, "/demo/?new=blocks", dragsOurs);
      await isKept(first.page, /./);
      await first.page.close();
      visits.blocks.push(first);
      visits.later.push(await visit(browser, ours, "/demo/", dragsOurs));
    });
    await inNewBrowser(launchOptions, async (browser) => {
      visits.text.push(await visit(browser, ours, "/demo/", chartsProgram));
    });
  }

  const peer = median(visits.stock.map(({ time }) => time));
  for (const [key, name, atMost] of [
    ["stock", "stock MakeCode's first visit, to a dragged block"],
    ["stockLater", "its second, from the browser's cache"],
    ["blocks", "the first visit, to a dragged block", 1],
    ["later", "the second visit, to a dragged block", 0.5],
    ["text", "the first visit, to a running program and its chart", 0.6],
  ]) {
    const times = visits[key].map(({ time }) => time);
    report(`${name} (${times.map(Math.round).join(", ")})`, median(times), "ms");
    report("  downloaded", median(visits[key].map(({ bytes }) => bytes)) / 1e6, "MB");
    if (key !== "stock") report("  against stock's first visit", median(times) / peer, "×", { atMost });
  }
  // Nothing waits for these: the browser's look for a new version, and the refreshing of the server's own files.
  const isInBackground = ({ path }) => path === `/${WORKER_FILE}` || isServersOwn(path.slice(1));
  expect(
    visits.later.flatMap(({ requests }) => requests).filter((request) => !isInBackground(request)),
  ).toEqual([]);
});

/** Opens the first example, lets `prepare` set the scene, and types. */
function typeInDemo(launchOptions, prepare) {
  return inNewBrowser(launchOptions, async (browser) => {
    const page = await browser.context.newPage();
    const demo = demoOn(page);
    await page.goto(`${ours.url}/demo/`);
    await chartsProgram(page);
    await isKept(page, /^(demo|extensions)/);
    await prepare(page, demo);
    const printed = () => demo.console.evaluate((log) => log.textContent.slice(-200));
    const before = await printed();
    const times = await timeKeys(browser, page, demo.code());
    return { times, hasPrinted: (await printed()) !== before };
  });
}

function reportKeys(times, bound) {
  report("from a key to its picture, median", median(times), "ms");
  report("95th percentile", percentile(times, 95), "ms", bound);
}

test("typing while a board and a chart run", async ({ launchOptions }) => {
  const { times, hasPrinted } = await typeInDemo(launchOptions, async (page, demo) => {
    await demo.button("Flash").click();
    await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible({ timeout: 90_000 });
    await expect(legendOf(demo.extension("Chart"), "wave.sin").first()).toHaveText(/\d/);
  });
  expect(hasPrinted).toBe(true);
  reportKeys(times, { atMost: 50 });
});

test("typing while nothing runs", async ({ launchOptions }) => {
  const { times } = await typeInDemo(launchOptions, (page) =>
    page.locator("md-simulator-card").getByRole("button", { name: /^Stop/ }).click(),
  );
  reportKeys(times);
});

test("typing in a page that has only CodeMirror", async ({ launchOptions }) => {
  const folder = scratchFolder(bareEditor());
  const server = await slowServer([folder.path]);
  await inNewBrowser(launchOptions, async (browser) => {
    const page = await browser.context.newPage();
    await page.goto(server.url);
    reportKeys(await timeKeys(browser, page, page.getByRole("textbox")));
  }).finally(() => (server.close(), folder.remove()));
});

test("typing in stock MakeCode, while its simulator runs", async ({ launchOptions }) => {
  await inNewBrowser(launchOptions, async (browser) => {
    const page = await browser.context.newPage();
    await page.goto(`${stock.url}${STOCK_PROJECT}`);
    await dragsBlock(page, "/index.html");
    await page.locator(".javascript-menuitem").first().click();
    await expect(page.locator(".monaco-editor .view-lines").first()).toContainText("forever");
    reportKeys(await timeKeys(browser, page, page.locator(".monaco-editor textarea").first()));
    await expect(page.locator(".monaco-editor .view-lines").first()).toContainText("showNumber");
  });
});
