import { errorsIn } from "./errors.js";
import { expect, test } from "./test.js";

const faults = (place) => `Promise.reject(new Error("${place} rejects")); throw "${place} throws";`;

test.describe(() => {
  test.use({ expectedErrors: /rejects|throws/ });

  test("the tests see an uncaught error in any frame or worker, from its first script on", async ({
    context,
    page,
    site,
  }) => {
    const frame = (url, attributes = "") => `<iframe src="${url}" ${attributes}></iframe>`;
    const pages = {
      top:
        frame(`${site.frames}/faulty-foreign.html`) +
        frame("/faulty-sandboxed.html", 'sandbox="allow-scripts"'),
      foreign: `${frame(`${site.page}/faulty-nested.html`)}<script>new Worker("/faulty.js")</script>`,
      nested: "",
      sandboxed: "",
    };
    for (const [place, markup] of Object.entries(pages))
      site.add(`/faulty-${place}.html`, `<script>${faults(place)}</script>${markup}`);
    site.add("/faulty.js", `setTimeout(() => { ${faults("worker")} })`);
    const errors = errorsIn(context);
    await page.goto(`${site.page}/faulty-top.html`);
    const expected = [...Object.keys(pages), "worker"].flatMap((place) => [
      `${place} rejects`,
      `${place} throws`,
    ]);
    await expect.poll(() => expected.filter((text) => !errors.join().includes(text))).toEqual([]);
    expect(errors).toContain(`foreign throws ${site.frames}/faulty-foreign.html`);
  });
});

test("expected to fail: a sound test with an error in a cross-site frame", async ({
  context,
  embed,
  site,
}) => {
  site.add("/faulty-page.html", `<script>${faults("page")}</script>`);
  await Promise.all([context.waitForEvent("weberror"), embed("/faulty-page.html")]);
  // From here on, only the check that follows every test can fail.
  test.fail();
});
