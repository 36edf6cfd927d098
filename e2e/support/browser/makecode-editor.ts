import { join } from "node:path";
import { makecodePackage } from "../../../scripts/makecode-cache.mjs";
import { serve } from "../server.js";
import { test as base } from "./test.js";

/** Where the stock editor's files are, the first place first. */
export function editorFolders() {
  const under = (name, folders) => folders.map((folder) => join(makecodePackage(name), folder));
  return [
    ...under("pxt-microbit", ["built/web", "docs", "built", "sim/public"]),
    ...under("pxt-core", ["built/web", "webapp/public"]),
  ];
}

/** What MakeCode's own server makes of a path. */
export const editorPath = (path) => path.replace(/^\/(blb|cdn|sim|doccdn|trgblb|docs)\//, "/");

export const serveEditor = () =>
  serve(
    editorFolders().map((folder) => ["/", folder]),
    { rewrite: editorPath },
  );

/** MakeCode's spinners ignore a wish for less motion, and without a GPU the processor draws them. */
export const stopSpinners = (page) =>
  page.addStyleTag({ content: "*, ::before, ::after { animation-iteration-count: 1 !important }" });

/**
 * Tests in the real MakeCode editor. `makecode(path)` opens a project whose own extension is that page,
 * or, given a `library`'s files, one that depends on it.
 * A second call opens another in the same editor, and needs another `name`: MakeCode keeps a frame for each.
 */
export const test = base.extend({
  // MakeCode logs an error for each public site that it cannot reach.
  expectedErrors: /^(?![^]*\/dist\/)/,

  makecode: async ({ page, site }, use) => {
    const editor = await serveEditor();
    let label;
    let projects = 0;
    const open = async () => {
      await page.locator(".blocklyTreeRow", { hasText: "Basic" }).click();
      await page.locator(".blocklyFlyoutButton", { hasText: label }).click();
      return page.locator("iframe.extension-frame").filter({ visible: true }).contentFrame();
    };
    const close = () => page.locator(".extensiondialog .back-button").click();
    await use(async (path, { name = "ext", main = "", program = "", library = undefined } = {}) => {
      if (page.url().startsWith(editor.page)) await close();
      else {
        await page.goto(`${editor.page}/index.html?localeditorextensions=1&ws=mem&nosharedlocalstorage=1`);
        await page.locator(".newprojectcard").waitFor({ timeout: 90_000 });
        await stopSpinners(page);
      }
      label = `Open project ${++projects}`;
      const config = {
        name,
        dependencies: { core: "*", radio: "*", microphone: "*" },
        files: ["main.blocks", "program.ts", "main.ts"],
        extension: { namespace: "basic", label, localUrl: site.frames + path },
      };
      const packaged = {};
      if (library) {
        const reference = `github:example/${name}#v0.0.0`;
        ({ label } = JSON.parse(library["pxt.json"]).extension);
        Object.assign(config, { name: "test", extension: undefined });
        config.dependencies[name] = reference;
        packaged["_packaged-extensions.json"] = JSON.stringify({ [reference]: library });
      }
      await page.evaluate(
        (text) => {
          const header = {
            name: "test",
            id: crypto.randomUUID(),
            target: "microbit",
            editor: "blocksprj",
            meta: {},
          };
          header.targetVersion = window.pxt.appTarget.versions.target;
          return window.E.getEditor().importProjectAsync({ text, header });
        },
        {
          "pxt.json": JSON.stringify(config),
          ...packaged,
          "main.ts": main,
          // The blocks would replace main.ts.
          "program.ts": program,
          "main.blocks": '<xml xmlns="https://developers.google.com/blockly/xml"></xml>',
        },
      );
      return {
        frame: await open(),
        open,
        close,
        files: () => page.evaluate(() => window.E.pkg.mainEditorPkg().getAllFiles()),
        boardSerial: (data) =>
          page.evaluate((data) => postMessage({ type: "serial", id: "board", data }, "*"), data),
        /** Starts the extension's page afresh. */
        async reload() {
          const frame = page.frames().find((candidate) => candidate.url().includes(path));
          await Promise.all([
            page.waitForEvent("framenavigated", (other) => other === frame),
            frame.evaluate(() => location.reload()),
          ]);
        },
      };
    });
    editor.close();
  },
});
