import { buildSync } from "esbuild";
import { chartIsListening, drawWithKeys, legendOf, pageOf } from "../support/browser/extensions.js";
import { expectFirstFrame, FIXTURE } from "../support/browser/sprites.js";
import { drop, expect, projectFiles, saved, test } from "../support/browser/test.js";
import { wordsOf } from "../support/translate.js";

const button = (frame, language, name) =>
  frame.getByRole("button", { name: wordsOf(language)(name), exact: true }).first();

async function changeTo(page, frame, locale, language = locale) {
  await page.evaluate((locale) => window.host.setLocale(locale), locale);
  await expect(frame.locator("html")).toHaveAttribute("lang", language);
}

test("a page follows its host's language with nothing lost, and loads only the language in use @slow", async ({
  embed,
  page,
}) => {
  const loaded = new Set();
  page.on("request", (request) => loaded.add(/\/locale-([a-z]+)-/.exec(request.url())?.[1] ?? "en"));
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  await drawWithKeys(frame, "7 Space");
  await expectFirstFrame(page, "72/34");
  const inEnglish = await projectFiles(page);
  expect([...loaded]).toEqual(["en"]);

  await changeTo(page, frame, "ja-JP", "ja");
  expect([...loaded]).toEqual(["en", "ja"]);
  await button(frame, "ja", "Undo").click();
  await expectFirstFrame(page, "12/34");

  await changeTo(page, frame, "ar");
  await expect(frame.locator("html")).toHaveAttribute("dir", "rtl");
  await drawWithKeys(frame, "Control+Shift+Z");
  await expect.poll(() => projectFiles(page)).toEqual(inEnglish);
  // The drawing is not mirrored, so the right arrow still leads to the second column.
  await drawWithKeys(frame, "ArrowRight Space");
  await expectFirstFrame(page, "77/34");

  await changeTo(page, frame, "tlh", "en");
  await expect(frame.locator("html")).toHaveAttribute("dir", "ltr");
  await expect(frame.getByRole("button", { name: "Undo" })).toBeEnabled();
});

test.describe("where the host says nothing", () => {
  test.use({ locale: "fr-CA" });

  test("a page follows its parameter, and then the browser", async ({ embed, page }) => {
    await expect((await embed(pageOf("shield"))).locator("html")).toHaveAttribute("lang", "fr");
    const frame = await embed(`${pageOf("shield")}?language=es-ES`);
    await expect(frame.locator("html")).toHaveAttribute("lang", "es");
    await changeTo(page, frame, "ja");
  });
});

test("a chart's exports are the same in every language @slow", async ({ embed, page }) => {
  const frame = await embed(pageOf("chart"));
  await chartIsListening(frame);
  await drop(frame.locator("md-chart"), { "tea.csv": "Time (s),heat\n0,1234.5\n0.5,2\n1,4" });
  await expect(legendOf(frame, "heat").first()).toHaveText("4");
  const exportsIn = async (language) => {
    const files = [];
    for (const kind of ["CSV", "Picture"]) {
      await button(frame, language, "Export").click();
      const { data } = await saved(page, () => button(frame, language, kind).click());
      files.push(data);
    }
    return files;
  };
  const inEnglish = await exportsIn("en");
  expect(String(inEnglish[0])).toContain("1234.5");
  for (const language of ["fr", "ar"]) {
    await changeTo(page, frame, language);
    expect(await exportsIn(language)).toEqual(inEnglish);
  }
});

test("the dock follows its host, beside an embedder's own @lit/localize, and errors stay English @slow", async ({
  page,
  site,
}) => {
  const contents = 'export * from "@lit/localize"';
  const bundle = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  site.add("/own-localize.js", bundle.outputFiles[0].text);
  await page.goto(`${site.page}/ten-lines.html`);
  await page.getByRole("button", { name: "Chart" }).click();
  await page.evaluate(async () => {
    const own = await import("/own-localize.js");
    const loadLocale = async () => ({ templates: { hello: "Hallo" } });
    await own
      .configureLocalization({ sourceLocale: "en", targetLocales: ["de"], loadLocale })
      .setLocale("de");
    window.events = 0;
    addEventListener("lit-localize-status", () => window.events++);
    window.greeting = () => own.msg("Hello", { id: "hello" });
    document.querySelector("md-dock").host.setLocale("es");
  });
  await expect(button(page, "es", "Chart")).not.toHaveText("Chart");
  await expect(page.getByTitle(wordsOf("es")("Chart")).contentFrame().locator("html")).toHaveAttribute(
    "lang",
    "es",
  );
  expect(await page.evaluate(() => [window.greeting(), window.events])).toEqual(["Hallo", 0]);

  const [code, message, shown] = await page.locator("md-dock").evaluate(async ({ host }) => {
    const { loadTranslator } = await import("/dist/languages.js");
    const { code, message } = await host.flash().catch((error) => error);
    return [code, message, (await loadTranslator("es"))(message)];
  });
  expect([code, message]).toEqual(["unsupported", "This editor has no device to flash."]);
  expect(shown).toMatch(wordsOf("es")(message));
  expect(shown).not.toBe(message);
});
