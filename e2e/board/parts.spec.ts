import { readFileSync } from "node:fs";
import { completed, partsIn } from "../../demo-host/editor/board/parts/choices.js";
import { withPart } from "../../demo-host/editor/board/parts/diagram-edits.js";
import { violationsIn } from "../support/browser/axe.js";
import { expect, test } from "../support/browser/test.js";
import { compile } from "../support/compiler/compile.js";

/** On P0, P1, P2 and P8, in this order. The others are only drawn. */
const DRIVEN = ["wokwi-pushbutton", "wokwi-potentiometer", "wokwi-led", "wokwi-servo"];
const OTHERS = ["wokwi-hc-sr04", "wokwi-dht22", "wokwi-lcd1602", "board-ssd1306", "wokwi-led-ring"];
const PROGRAM = `basic.forever(() => {
  pins.digitalWritePin(DigitalPin.P2, pins.digitalReadPin(DigitalPin.P0))
  pins.servoWritePin(AnalogPin.P8, pins.analogReadPin(AnalogPin.P1) > 1000 ? 180 : 90)
})`;

test.use({ viewport: { width: 256, height: 600 } });

test("parts are drawn and worked by keyboard on a strict page that has Wokwi's tags @slow", async ({
  page,
  site,
}) => {
  const [, policy] = /```text\nContent-Security-Policy:([^]*?)```/.exec(
    readFileSync("docs/embedding.md", "utf8"),
  );
  site.add(
    "/parts.html",
    `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy.replace(/\s+/g, " ")}">
    <md-board></md-board><script type="module" src="/parts.js"></script>`,
  );
  site.add(
    "/parts.js",
    `import "/dist/board.js";
    import { VirtualDevice } from "/dist/virtual-device.js";
    customElements.define("wokwi-servo", class extends HTMLElement {});
    window.device = document.querySelector("md-board").device = new VirtualDevice({ version: "V1" });`,
  );
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await page.goto(`${site.page}/parts.html`);
  await expect(page.getByRole("img", { name: "LEDs" })).toBeVisible();
  expect(loaded.filter((url) => url.includes("parts-view"))).toEqual([]);

  const diagram = JSON.parse(
    [...DRIVEN, ...OTHERS].reduce(
      (text, type) => withPart(text, completed({ type }, partsIn(text))),
      undefined,
    ),
  );
  diagram.parts.push({ id: "<b>x", type: "wokwi-ili9341" });
  const hex = await compile({ "main.ts": PROGRAM }, { board: "V1" });
  await page.evaluate(
    ([diagram, hex]) => (window.device.setDiagram(diagram), window.device.flash(hex)),
    [diagram, hex],
  );
  const part = (id) => page.getByRole("group", { name: new RegExp(`: ${id}$`) });
  await expect(
    page.getByText('The virtual board has no "wokwi-ili9341", so it runs without <b>x.'),
  ).toBeVisible();
  await expect(part("servo1")).toContainText(/(89|90|91)°/, { timeout: 60_000 });
  await expect(part("ring1").getByRole("img")).toHaveAccessibleName("Pixels 0 to 23: off.");

  await page.getByRole("button", { name: "Press button1" }).focus();
  await page.keyboard.down("Space");
  await expect(part("led1")).toContainText(/\bLit\b/);
  await page.keyboard.up("Space");
  await expect(part("led1")).toContainText("Not lit");
  await part("knob1").getByRole("slider").press("End");
  await expect(part("servo1")).toContainText(/(179|180)°/);
  await part("sonar1").getByRole("spinbutton").fill("9000");
  await page.keyboard.press("Tab");
  await expect(part("sonar1").getByRole("spinbutton")).toHaveValue("400");

  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, customElements.get("wokwi-dht22")]),
  ).toEqual([256, undefined]);
  expect(await violationsIn(page, { shadowPath: ["md-board", ".virtual"] })).toEqual([]);

  // A second board on the page keeps its own language.
  await page.evaluate(() => {
    const first = document.querySelector("md-board");
    first.after(Object.assign(document.createElement("md-board"), { device: window.device }));
    first.setAttribute("locale", "en-XA");
  });
  const [inPseudo, inEnglish] = await page.locator("md-board").all();
  await expect(inPseudo.getByText(/^⟦.*wokwi-ili9341/)).toBeVisible();
  await expect(inEnglish.getByText("Not lit")).toBeVisible();
  await expect(inPseudo.getByText("Not lit")).toBeHidden();
  const labels = await inPseudo.locator("[aria-label]").evaluateAll((all) => all.map((one) => one.ariaLabel));
  expect(labels.filter((label) => !label.includes("⟦"))).toEqual(["micro:bit V1"]);
});
