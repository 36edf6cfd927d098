import { stopSpinners } from "./makecode-editor.js";
import { expect } from "./test.js";

/** The real MakeCode editor on a `serveEditor()`, as a maker and a reader of hexes. */
export async function openEditor(page, server) {
  await page.goto(`${server.page}/index.html?ws=mem&nosharedlocalstorage=1`);
  await page.locator(".newprojectcard").waitFor({ timeout: 90_000 });
  await stopSpinners(page);
  // It then takes the native runtimes from its own server.
  await page.evaluate(() => Object.assign(window.pxt.webConfig, { isStatic: true, cdnUrl: "/" }));
  const files = () => page.evaluate(() => window.E.pkg.mainEditorPkg()?.getAllFiles());
  const shows = (main) =>
    expect.poll(async () => (await files().catch(() => {}))?.["main.ts"], { timeout: 90_000 }).toBe(main);
  return {
    files,
    async create(text) {
      await page.evaluate((text) => {
        const header = { name: "test", id: "test", target: "microbit", editor: "tsprj", meta: {} };
        header.targetVersion = window.pxt.appTarget.versions.target;
        return window.E.getEditor().importProjectAsync({ text, header });
      }, text);
      await shows(text["main.ts"]);
    },
    async open(hex, main) {
      await page.evaluate((hex) => window.E.getEditor().importFile(new File([hex], "ours.hex")), hex);
      await shows(main);
    },
    /** The editor's own hex and .mkcd of the open project. */
    async save() {
      const saving = async () => {
        const { mainPkg } = window.E.pkg;
        const { outfiles, diagnostics } = await window.E.compiler.compileAsync({ native: true });
        return { hex: outfiles["binary.hex"], diagnostics, mkcd: [...(await mainPkg.compressToFileAsync())] };
      };
      let result;
      await expect(async () => {
        result = await page.evaluate(saving);
        expect([result.diagnostics, typeof result.hex]).toEqual([[], "string"]);
      }).toPass({ timeout: 90_000 });
      return result;
    },
  };
}
