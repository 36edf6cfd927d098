import { compile } from "../support/compiler/compile.js";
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

test("a board runs in a page whose Content Security Policy forbids making code @slow", async ({
  page,
  site,
}) => {
  site.add("/program.hex", await compile({ "main.ts": PROGRAM }, { board: "V2" }));
  site.add("/strict.js", SCRIPT);
  site.add("/strict.html", PAGE);
  await page.goto(`${site.page}/strict.html`);
  await expect(page.locator("body")).toHaveText("sum 200010000", { timeout: 90_000 });
});
