// A model test: whatever a pupil does, the board prints what was last typed. FC_SEED gives other sequences.
import fc from "fast-check";
import { findFirmware } from "../support/build-inputs.js";
import { blocksOn } from "../support/browser/blocks.js";
import { test } from "../support/browser/demo.js";
import { expect } from "../support/browser/test.js";

const SEED = Number(process.env.FC_SEED ?? 3);
const STEPS = Number(process.env.MODEL_STEPS ?? 24);
/** Each question is answered with the choice that lets the work go on. */
const GO_ON = /^(Always allow|Allow|Replace them|Wipe them)$/;

const config = (name, fields) => JSON.stringify({ name, ...fields }, null, 4);
const PYTHON = (word) => `print("${word}", open("words.txt").read())\n`;
const pythonProject = (name) => ({
  "pxt.json": config(name, {
    dependencies: { filesystem: "*" },
    files: ["main.py", "words.txt"],
    demo: { open: "filesystem" },
  }),
  "main.py": PYTHON("same"),
  "words.txt": name,
});
const PROJECTS = {
  blocks: {
    "pxt.json": config("blocks", {
      dependencies: { core: "*" },
      files: ["main.blocks", "main.ts"],
      preferredEditor: "blocksprj",
    }),
    "main.blocks": `<xml xmlns="https://developers.google.com/blockly/xml"><block type="pxt-on-start" x="0" y="0"><statement name="HANDLER"><block type="serial_writeline"><value name="text"><shadow type="text"><field name="TEXT">first</field></shadow></value></block></statement></block></xml>`,
    "main.ts": 'serial.writeLine("first")\n',
  },
  apple: pythonProject("apple"),
  bread: pythonProject("bread"),
};

/** Does things in the demo, and keeps in `typed` what each project must then print. */
class Pupil {
  typed = {
    blocks: { word: "first" },
    apple: { word: "same", data: "apple" },
    bread: { word: "same", data: "bread" },
  };
  project = "blocks";
  editor = "Blocks";
  language = "blocks";
  #words = 0;

  constructor(page, demo) {
    Object.assign(this, { page, demo, makecode: blocksOn(page), pane: demo.extension("Python") });
  }

  get isPython() {
    return this.project !== "blocks";
  }

  async #replaceText(field, text) {
    await field.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async type(choice) {
    const word = `word${++this.#words}`;
    const { pane, makecode, demo, language } = this;
    const isData = this.isPython && choice % 2 === 0;
    this.typed[this.project][isData ? "data" : "word"] = word;
    const code = language === "python" ? `serial.write_line("${word}")` : `serial.writeLine("${word}")`;
    if (this.isPython) {
      const name = isData ? "words.txt" : "main.py";
      await pane.getByRole("button", { name: new RegExp(`^${name}`) }).click();
      await this.#replaceText(
        pane.getByRole("textbox", { name: `Contents of ${name}` }),
        isData ? word : PYTHON(word),
      );
    } else if (this.editor === "Text") {
      await this.#replaceText(demo.code(language === "python" ? "main.py" : "main.ts"), code);
      if (language === "blocks") this.language = "javascript";
    } else if (language === "blocks") {
      await this.#replaceText(makecode.block("text"), word);
      await this.page.keyboard.press("Enter");
    } else await this.#replaceText(makecode.code, code);
  }

  async switchEditor() {
    if (this.isPython) return;
    this.editor = this.editor === "Text" ? "Blocks" : "Text";
    await this.page.getByRole("group", { name: "Editor" }).getByRole("button", { name: this.editor }).click();
    if (this.editor === "Blocks" && this.language === "javascript") this.language = "blocks";
    await this.#seesProgram();
  }

  async switchLanguage(choice) {
    const language = ["python", "javascript", "blocks"][choice % 3];
    if (this.isPython || this.editor === "Text" || language === this.language) return;
    const { editor } = this.makecode;
    const item = editor.locator(`.${language}-menuitem`).filter({ visible: true }).first();
    if (await item.isHidden()) await editor.locator("#editordropdown").click();
    await item.click();
    this.language = language;
    await this.#seesProgram();
  }

  async switchProject(choice) {
    const others = Object.keys(PROJECTS).filter((name) => name !== this.project);
    this.project = others[choice % others.length];
    await this.page.getByRole("button", { name: /^Projects/ }).click();
    await this.page
      .getByRole("dialog")
      .getByRole("button", { name: new RegExp(`^${this.project}`) })
      .click();
    await this.#seesProgram();
  }

  /** With an edit under way, the browser would ask first. */
  async reload() {
    await this.page.locator("md-demo").evaluate((app) => app.view.saved());
    await this.page.reload();
    await this.arrive();
  }

  async arrive() {
    await this.page.waitForFunction(() => document.querySelector("md-demo")?.opened);
    await this.page.locator("md-demo").evaluate((app) => {
      const { device } = app.view.options.services;
      device.choose("V1");
      device.on("serial", (text) => (window.printed += text));
    });
    await this.#seesProgram();
  }

  flash() {
    return this.#printsAfter(this.page.locator("header").getByRole("button", { name: "Flash" }));
  }

  run() {
    return this.isPython
      ? this.#printsAfter(this.pane.getByRole("button", { name: "Run", exact: true }))
      : this.flash();
  }

  async #printsAfter(button) {
    const { page, pane } = this;
    const { word, data } = this.typed[this.project];
    await page.evaluate(() => (window.printed = ""));
    await button.click();
    await expect(async () => {
      for (const place of this.isPython ? [page, pane] : [page]) {
        const answer = place.getByRole("dialog").getByRole("button", { name: GO_ON }).first();
        if (await answer.isVisible()) await answer.click();
      }
      expect(await page.evaluate(() => window.printed)).toMatch(
        new RegExp(data ? `${word} ${data}\\s` : `${word}\\s`),
      );
    }).toPass({ timeout: 120_000, intervals: [200] });
    await expect(button).toHaveAttribute("aria-busy", "false");
  }

  /** Nothing that was typed has gone. */
  async #seesProgram() {
    const { word, data } = this.typed[this.project];
    const { makecode, demo, language } = this;
    await expect(demo.button(`Projects: ${this.project}`)).toBeVisible();
    if (this.isPython) {
      await expect(this.page.locator('md-dock iframe[title="Python"]')).toHaveCount(1);
      await expect(this.pane.getByRole("textbox", { name: "Contents of main.py" })).toContainText(
        `"${word}"`,
      );
      return expect.poll(demo.files).toMatchObject({ "words.txt": data });
    }
    if (this.editor === "Text")
      return expect(demo.code(language === "python" ? "main.py" : "main.ts")).toContainText(`"${word}"`);
    await makecode.opened();
    const shown = language === "blocks" ? makecode.block("text") : makecode.code;
    await expect(shown).toBeVisible({ timeout: 90_000 });
    await expect(shown).toContainText(
      language === "blocks" ? word : `${language === "python" ? "_line" : "Line"}("${word}")`,
      { timeout: 90_000 },
    );
  }
}

/** Sequences that once went wrong. The random ones go on from there. */
const KNOWN = [
  ...[["type"], ["switchLanguage", 0], ["switchEditor"], ["type"], ["flash"], ["switchEditor"]],
  ...[["switchProject", 0], ["run"], ["switchProject", 1], ["run"], ["switchProject", 1], ["run"]],
];
const step = fc.tuple(
  fc.constantFrom(
    "type",
    "type",
    "type",
    "flash",
    "run",
    "run",
    "switchEditor",
    "switchLanguage",
    "switchProject",
    "reload",
  ),
  fc.nat(5),
);

test("after any edits, switches and reloads, the board prints what was last typed @long", async ({
  openDemo,
  page,
}) => {
  test.skip(!findFirmware(), "It needs Debian's firmware-microbit-micropython.");
  test.setTimeout(900_000);
  const demo = await openDemo();
  const id = await page.locator("md-demo").evaluate(async (app, projects) => {
    const made = await Promise.all(projects.map((files) => app.view.options.store.create(files)));
    return made[0].id;
  }, Object.values(PROJECTS));
  await page.evaluate((id) => history.replaceState(null, "", `#${id}`), id);
  const pupil = new Pupil(page, demo);
  await pupil.reload();

  for (const [action, choice] of [
    ...KNOWN,
    ...fc.sample(step, { seed: SEED, numRuns: STEPS, unbiased: true }),
    ["flash"],
  ]) {
    await test.step(`${action} ${choice ?? ""} in ${pupil.project}`, () => pupil[action](choice));
  }
});
