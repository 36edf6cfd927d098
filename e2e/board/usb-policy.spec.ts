import { expect, saved, test } from "../support/browser/test.js";

test.use({ expectedErrors: /permissions policy/i });

test("a frame that may not use USB saves the hex and says why, and one that may asks for a click", async ({
  page,
  site,
}) => {
  await page.route("**/platform.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<iframe src="${site.frames}/framed.html"></iframe><iframe allow="usb" src="${site.frames}/framed.html"></iframe>`,
    }),
  );
  // Not through `evaluate`, which counts as a click.
  const script = `import { Microbit } from "/dist/device.js";
    new Microbit().flash(":0400000001020304F2\\n:00000001FF").then(JSON.stringify, (error) => error.message)
      .then((text) => console.log("outcome " + text));`;
  await page.route("**/framed.html", (route) =>
    route.fulfill({ contentType: "text/html", body: `<script type="module">${script}</script>` }),
  );
  const outcomes = [];
  page.on("console", (message) => message.text().startsWith("outcome") && outcomes.push(message.text()));
  const { name } = await saved(page, () => page.goto(`${site.page}/platform.html`));
  expect(name).toBe("microbit.hex");
  await expect
    .poll(() => outcomes.toSorted())
    .toEqual([
      expect.stringContaining("just after a click"),
      expect.stringMatching(/"download".*policy.*allow=/),
    ]);
});
