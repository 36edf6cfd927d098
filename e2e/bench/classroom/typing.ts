import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";

const TYPED =
  "\nlet total = 0\nfor (let count = 0; count < 10; count++) total += input.lightLevel()\nbasic.showNumber(total)\n";

/** Types at the end of `editor` while the browser is slowed, and gives the time from each key to its picture. */
export async function timeKeys(browser, page, editor) {
  await editor.press("ControlOrMeta+End");
  // The browser times each key from its press until the frame that shows it is presented, but reports none under 16 ms.
  await page.evaluate(() => {
    window.slowKeys = new Map();
    const since = performance.now();
    new PerformanceObserver((entries) => {
      for (const { name, interactionId: key, startTime, duration } of entries.getEntries())
        if (key && name !== "keyup" && startTime > since)
          window.slowKeys.set(key, Math.max(duration, window.slowKeys.get(key) ?? 0));
    }).observe({ type: "event", durationThreshold: 16 });
  });
  await browser.slowly(async () => {
    // About 60 words a minute, with a pause after each line that is long enough for the compiler to be asked.
    for (const key of TYPED) await Promise.all([page.keyboard.type(key), sleep(key === "\n" ? 1200 : 200)]);
  });
  const slow = await page.evaluate(() => [...window.slowKeys.values()]);
  return [...slow, ...Array(TYPED.length - slow.length).fill(16)];
}

/** The files of a page with the demo's first example in a plain CodeMirror: the least that our editor could cost. */
export function bareEditor() {
  const contents = `import { javascript } from "@codemirror/lang-javascript";
    import { basicSetup, EditorView } from "codemirror";
    const doc = ${JSON.stringify(readFileSync("demo-host/examples/sensors/main.ts", "utf8"))};
    new EditorView({ doc, parent: document.body, extensions: [basicSetup, javascript({ typescript: true })] });`;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, write: false });
  return {
    "index.html": '<meta charset="utf-8"><body style="width: 500px"><script src="main.js"></script>',
    "main.js": outputFiles[0].text,
  };
}
