import { blocksOn, INSIDE } from "../support/browser/blocks.js";
import { CONFIG, expect, test } from "../support/browser/test.js";
import { wordsOf } from "../support/translate.js";

// MakeCode's own translations cannot be part of the repository. These stand in for them.
const FILES = {
  "strings.json": { "{id:category}Loops": "حلقات", "on start": "عند البدء" },
  "bundled-strings.json": { "{id:category}Basic": "أساسي" },
};

test.use({ viewport: { width: 1366, height: 768 }, expectedErrors: /404/ });

const editorOf = (page) => page.frameLocator("#editor iframe");
const category = (page, name) => editorOf(page).locator(".blocklyTreeRow").getByText(name, { exact: true });
const code = async (page) => (await page.evaluate(() => window.makecode.project.files()))["main.ts"];

async function open(page, site, options) {
  await page.goto(`${site.page}/makecode.html`);
  await page.evaluate(
    (options) =>
      window.start({
        ...options,
        allowTranslationDownload: async (request) => (window.asked = request) && window.agrees,
      }),
    {
      url: `${site.frames}/dist/makecode/index.html`,
      files: { "pxt.json": CONFIG, "main.ts": "" },
      ...options,
    },
  );
}

test("Blocks take a supplied translation, from right to left, and keep the last edit @slow", async ({
  page,
  site,
}) => {
  for (const [name, strings] of Object.entries(FILES))
    site.add(`/dist/makecode/locales/ar/${name}`, JSON.stringify(strings));
  await open(page, site, {});
  const blocks = blocksOn(page);
  await blocks.category("Basic").click();
  await blocks.drag("device_show_number", blocks.block("pxt-on-start"), INSIDE, "Basic");

  await page.evaluate(() => window.makecode.setLocale("ar-EG"));
  await expect(category(page, "حلقات")).toBeVisible();
  const [toolbox, block] = await Promise.all(
    [category(page, "أساسي"), editorOf(page).locator(".pxt-on-start").first()].map((one) =>
      one.boundingBox(),
    ),
  );
  expect(toolbox.x).toBeGreaterThan(block.x + block.width);
  expect(block.x).toBeGreaterThan(toolbox.x / 2);
  await expect(editorOf(page).locator(".pxt-on-start .device_show_number")).toBeVisible();
  expect(await code(page)).toBe("basic.showNumber(0)\nbasic.forever(function () {\n\t\n})\n");
  expect(await page.evaluate(() => window.failures)).toEqual([]);
});

test("without one they stay English and say why, and download it only once the user agrees @long", async ({
  page,
  site,
}) => {
  const requests = [];
  await page.route("https://makecode.com/api/translations?*", (route) => {
    const { lang, filename } = Object.fromEntries(new URL(route.request().url()).searchParams);
    requests.push(`${lang} ${filename}`);
    const json = filename === "strings.json" ? { "{id:category}Loops": "Bucles" } : {};
    return route.fulfill({ json, headers: { "Access-Control-Allow-Origin": "*" } });
  });
  const say = wordsOf("es");
  const notice = editorOf(page)
    .getByRole("alert")
    .filter({ has: editorOf(page).getByRole("button") });
  const download = () => notice.getByRole("button", { name: say("Download it…") }).click();

  await open(page, site, { locale: "es" });
  await expect(notice.locator("span")).toHaveText(
    say("The blocks are in English, since this site has no copy of MakeCode's translation."),
  );
  await expect(category(page, "Loops")).toBeVisible();
  await download();
  await expect
    .poll(() => page.evaluate(() => window.asked))
    .toEqual({ language: "es-ES", host: "makecode.com" });
  expect(requests).toEqual([]);

  await open(page, site, { locale: "es" });
  await page.evaluate(() => (window.agrees = true));
  await download();
  await expect(category(page, "Bucles")).toBeVisible({ timeout: 90_000 });
  expect(requests.splice(0)).toContain("es-ES strings.json");

  await open(page, site, { locale: "es-MX" });
  await expect(category(page, "Bucles")).toBeVisible();
  expect(requests).toEqual([]);
});
