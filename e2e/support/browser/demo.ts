import { readFileSync } from "node:fs";
import { test as base, expect } from "./test.js";
import { useWarmCompiler } from "./warm-compiler.js";

const framesOfOtherHosts = (docks) =>
  docks.flatMap(({ shadowRoot, host }) =>
    [...shadowRoot.querySelectorAll("iframe")].filter(
      (iframe) => !host?.frames.some(({ element }) => element === iframe),
    ),
  ).length;

/** Presses Flash in the demo's header. An extension may have a button of that name too. */
export const pressFlash = (page) => page.getByRole("banner").getByRole("button", { name: "Flash" }).click();

/** What a person does in the demo editor. */
export function demoOn(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const code = (name = "main.ts") => page.getByRole("textbox", { name: `Code of ${name}` });
  const extension = (label) => page.frameLocator(`md-dock iframe[title="${label}"]`);
  return {
    button,
    code,
    extension,
    console: page.getByRole("log"),
    leds: page.getByRole("img", { name: "LEDs" }),
    async write(text) {
      await code().press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async open(label) {
      if ((await button(label).getAttribute("aria-expanded")) !== "true") await button(label).click();
      return extension(label);
    },
    /** Brings the board into view in the simulator's place, which stops the simulator. */
    async chooseBoard(choice) {
      const select = page.getByLabel("Board", { exact: true });
      await button("Board").or(select).filter({ visible: true }).first().waitFor();
      if (await select.isHidden()) await button("Board").click();
      await select.selectOption(choice);
    },
    async example(name) {
      await page.getByRole("button", { name: /^Projects/ }).click();
      await page
        .getByRole("list", { name: "Examples" })
        .getByRole("button", { name: new RegExp(`^${name}`) })
        .click();
      await expect(button(`Projects: ${name}`)).toBeVisible();
      // The old project's frames stay, hidden, until they have saved.
      await expect.poll(() => page.locator("md-dock").evaluateAll(framesOfOtherHosts)).toBe(0);
    },
    /** The stored files of the open project. */
    files: () => page.locator("md-demo").evaluate((app) => app.opened.project.files()),
  };
}

/** The first example without its program and its chart, which keep the processor busy for as long as they show. */
function quietProject({ sensors }, main) {
  const config = { ...JSON.parse(sensors["pxt.json"]), demo: undefined };
  return { "pxt.json": JSON.stringify(config, null, 2), "main.ts": main };
}

/**
 * `demo` is the demo editor under `makedock dev`, at its first project. `openDemo` costs less, since it starts at the
 * project that the test needs: `{ example }` names a folder of demo-host/examples, and `{ main }` gives a program.
 */
export const test = base.extend({
  viewport: { width: 1440, height: 900 },

  /** Whether the demo under `dev` has the warm compiler. Benchmarks need the demo's own. */
  warmCompiler: [false, { option: true }],

  compiler: async ({ context, dev, warmCompiler }, use) => {
    if (warmCompiler) await useWarmCompiler(context, dev.url);
    await use(undefined);
  },

  demo: async ({ page, dev, compiler: _compiler }, use) => {
    await page.goto(dev.url);
    await use(demoOn(page));
  },

  openDemo: async ({ page, dev, compiler: _compiler }, use) => {
    await use(async ({ example = undefined, main = "let quiet = 1", url = dev.url } = {}) => {
      const json = JSON.parse(readFileSync("dist/demo/catalogue.json", "utf8"));
      json.examples.sensors = example ? json.examples[example] : quietProject(json.examples, main);
      await page.route("**/demo/catalogue.json", (route) => route.fulfill({ json }));
      await page.goto(url);
      await page.waitForFunction(() => document.querySelector("md-demo")?.opened);
      return demoOn(page);
    });
  },
});
