// MAKEDOCK_SIMX names a folder with OWNER/REPOSITORY/page, each extension's gh-pages branch, and .../library, its main one.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readLibraries } from "../../dist/compiler.js";
import { readPackages } from "../../scripts/folders.mjs";
import { withConfig } from "../support/compiler/node-compiler.js";
import { serve } from "../support/server.js";
import { FIRST_RUN } from "../support/browser/blocks.js";
import { shieldColours } from "../support/browser/extensions.js";
import { hostPages, printed, programFor } from "../support/browser/simx.js";
import { expect, test } from "../support/browser/test.js";

const FOLDER = process.env.MAKEDOCK_SIMX ?? "";

const EXTENSIONS = {
  "microsoft/pxt-simx-sample": {
    dependencies: { "pxt-simx-sample": "github:microsoft/pxt-simx-sample" },
    main: 'SimxSample.sendString("at the start"); SimxSample.onReceiveString((text) => serial.writeLine("got " + text))',
    async use(frame) {
      await expect(frame.locator("textarea")).toHaveValue("at the start\n");
      await frame.locator("input").fill("it");
      await frame.getByRole("button", { name: "Send" }).click();
    },
  },
  "microbit-apps/display-shield": {
    dependencies: { "display-shield": "*" },
    main: 'screen().fill(2); controller.A.onEvent(ControllerButtonEvent.Pressed, () => serial.writeLine("got it"))',
    async use(frame) {
      await expect.poll(() => shieldColours(frame, [[80, 60]])).toEqual(["#ff2121"]);
      await frame.locator("canvas").click();
      await frame.locator("body").press("a");
    },
  },
  "microbit-foundation/pxt-microbit-ml": {
    needs: ["microbit-foundation/pxt-microbit-ml-runner"],
    dependencies: { "machine-learning": "github:microbit-foundation/pxt-microbit-ml" },
    main: `namespace ml { export namespace event { export const Shake = new MlEvent(2, "shake") }
      events = [event.Unknown, event.Shake]; simulatorSendData() }
      ml.onStart(ml.event.Shake, () => serial.writeLine("got it"))`,
    use: (frame) => frame.getByRole("combobox").selectOption("shake"),
  },
  "jacdac/pxt-jacdac": {
    dependencies: { jacdac: "github:jacdac/pxt-jacdac", "jacdac-button": "github:jacdac/pxt-jacdac/button" },
    main: 'modules.button1.onDown(() => serial.writeLine("got it"))',
    async use(frame, page) {
      await frame.getByRole("button", { name: "Start simulator" }).click({ timeout: 90_000 });
      await frame.getByRole("button", { name: "button", exact: true }).click();
      await expect(async () => {
        await frame
          .getByRole("button", { name: /^button (up|down)/ })
          .first()
          .click({ delay: 200 });
        expect(await printed(page)()).toContain("got it");
      }).toPass({ timeout: 90_000 });
    },
  },
};

// These pages log errors of their own, such as for the analytics that they cannot reach.
test.use({ expectedErrors: /^(?![^]*\/dist\/simx)/ });

for (const [channel, { needs = [], dependencies, main, use }] of Object.entries(EXTENSIONS)) {
  for (const beside of ["the simulator", "the MakeCode editor"]) {
    test(`${channel} runs unmodified beside ${beside} @long`, async ({ page, site }) => {
      test.skip(
        !existsSync(join(FOLDER, channel, "page")),
        "It needs MAKEDOCK_SIMX, a folder of published pages.",
      );
      const path = `/simx/${channel}/-/`;
      const published = await serve([[path, join(FOLDER, channel, "page")]]);
      const copies = [];
      for (const repository of [channel, ...needs]) {
        const found = await readLibraries(join(FOLDER, repository, "library"));
        copies.push(
          ...found.map((copy) => ({ ...copy, path: copy.path.replace(/^.*?library/, repository) })),
        );
      }
      const files = withConfig({ "main.ts": `${main}\nserial.writeLine("started")` }, dependencies);
      const options =
        beside === "the simulator"
          ? { program: await programFor(files, copies) }
          : { files, copies, packages: readPackages() };
      await hostPages(page, site, {
        ...options,
        pages: { [channel]: { url: `${published.frames}${path}index.html` } },
      });
      await expect.poll(printed(page), FIRST_RUN).toContain("started");
      await use(page.frameLocator("#pages iframe"), page);
      await expect.poll(printed(page)).toContain("got it");
      published.close();
    });
  }
}
