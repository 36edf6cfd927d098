// The moments that a visit is timed to. Each is the same code for MakeDock and for stock MakeCode.

/** In milliseconds. Looking more often would itself slow the page. */
const WAIT = { polling: 50, timeout: 90_000 };

async function frameAt(page, path) {
  const isIt = (frame) => frame.url().includes(path);
  return (
    page.frames().find(isIt) ??
    page.waitForEvent("framenavigated", { predicate: isIt, timeout: WAIT.timeout })
  );
}

/** Where the forever block can be gripped, once nothing covers it in its own page or in the one around that. */
function gripOfBlock() {
  const block = document.querySelector("#blocksEditor svg.blocklySvg .blocklyBlockCanvas .device_forever");
  if (!block || !document.querySelector(".blocklyTreeRow") || frameElement?.closest("[inert]")) return;
  const { left, top } = block.getBoundingClientRect();
  if (!block.contains(document.elementFromPoint(left + 20, top + 15))) return;
  const frame = frameElement?.getBoundingClientRect() ?? { left: 0, top: 0 };
  return { x: frame.left + left + 20, y: frame.top + top + 15 };
}

/** Resolves once the mouse has really dragged a block. `path` is in the address of the editor's page or frame. */
export async function dragsBlock(page, path) {
  const editor = await frameAt(page, path);
  for (;;) {
    const { x, y } = await (await editor.waitForFunction(gripOfBlock, undefined, WAIT)).jsonValue();
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 30, y + 30);
    const isDragged = await editor.evaluate(() => Boolean(document.querySelector(".blocklyDragging")));
    const moment = performance.now();
    await page.mouse.up();
    if (isDragged) return moment;
  }
}

/** Resolves once the code is on show, and the chart has a canvas and a value of the running program in its legend. */
export async function chartsProgram(page) {
  const chart = await frameAt(page, "/extensions/chart/");
  const hasDrawn = () => {
    const all = (root) =>
      [...root.querySelectorAll("*")].flatMap((one) => [one, ...(one.shadowRoot ? all(one.shadowRoot) : [])]);
    const elements = all(document);
    const hasValue = (one) => one.matches("tr") && /sin.*\d/s.test(one.textContent);
    return elements.some((one) => one.matches("canvas")) && elements.some(hasValue);
  };
  await Promise.all([
    chart.waitForFunction(hasDrawn, undefined, WAIT),
    page.locator(".cm-line").first().waitFor({ timeout: WAIT.timeout }),
  ]);
  return performance.now();
}

/** Resolves once the demo's service worker has every file whose path matches. */
export async function isKept(page, pattern) {
  const has = async (source) => {
    if (!navigator.serviceWorker.controller) return false;
    const { files } = await (await fetch("../offline-holdings.json")).json();
    return files.every(({ path, isKept }) => isKept || !new RegExp(source).test(path) || /locale/.test(path));
  };
  while (!(await page.evaluate(has, pattern.source))) await page.waitForTimeout(200);
}
