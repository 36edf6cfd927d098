import { compile } from "../support/compiler/compile.js";
import { diagramOf } from "../support/diagrams.js";
import { expect, test } from "../support/browser/test.js";

const PROGRAM = `let sum = 0
for (let n = 1; n <= 20000; n++) sum += n
serial.writeLine("sum " + sum)`;
const PAGE = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; worker-src blob:">
<script type="module" src="/strict.js"></script>`;
const SCRIPT = `import { VirtualDevice } from "/dist/virtual-device.js";
const device = new VirtualDevice();
device.on("serial", (text) => document.body.append(text));
await device.flash(await (await fetch("/program.hex")).text());`;

test.use({ expectedErrors: /unsafe-eval/ });

test("a board runs in a page whose Content Security Policy forbids making code", async ({ page, site }) => {
  site.add("/program.hex", await compile({ "main.ts": PROGRAM }, { board: "V2" }));
  site.add("/strict.js", SCRIPT);
  site.add("/strict.html", PAGE);
  await page.goto(`${site.page}/strict.html`);
  await expect(page.locator("body")).toHaveText("sum 200010000", { timeout: 90_000 });
});

test("without a listener a board stands still after half a minute, unless it may log or has parts @long", async ({
  page,
  site,
}) => {
  const clock = `serial.onDataReceived("?", () => serial.writeLine("" + input.runningTime()))`;
  const lateRow = `basic.pause(36000)\ndatalogger.log(datalogger.createCV("late", 7))`;
  const hexes = {
    clock: await compile({ "main.ts": clock }, { board: "V2" }),
    logger: await compile({ "main.ts": lateRow }, { board: "V2", dependencies: { datalogger: "*" } }),
  };
  await page.goto(`${site.page}/editor.html`);
  const { seconds, log } = await page.evaluate(
    async ({ hexes, diagram }) => {
      const { VirtualDevice } = await import("/dist/virtual-device.js");
      const [alone, heard, wired, logger] = [{}, {}, { diagram }, {}].map((one) => new VirtualDevice(one));
      heard.on("serial", () => {});
      await Promise.all([alone, heard, wired].map((device) => device.flash(hexes.clock)));
      await logger.flash(hexes.logger);
      await new Promise((resolve) => setTimeout(resolve, 50_000));
      const log = new TextDecoder().decode(await logger.readDataLog());
      const secondsOf = (device) =>
        new Promise((resolve) => {
          let text = "";
          device.on("serial", (more) => (text += more).includes("\n") && resolve(parseInt(text) / 1000));
          device.write("?");
        });
      return { log, seconds: await Promise.all([alone, heard, wired].map(secondsOf)) };
    },
    { hexes, diagram: diagramOf({ led: ["wokwi-led", { A: "P1", C: "GND" }] }) },
  );
  expect(seconds.map((time) => time > 38)).toEqual([false, true, true]);
  expect(seconds[0]).toBeGreaterThan(25);
  expect(log).toMatch(/,late\n[\d.]+,7\n/);
});
