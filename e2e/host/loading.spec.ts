import { once } from "node:events";
import { createServer } from "node:http";
import { expect, projectFiles, test as base } from "../support/browser/test.js";

const test = base.extend({
  /** A second site whose pages each go wrong in one way, until `mend()`. */
  faulty: async ({ site }, use) => {
    let isMended = false;
    const server = createServer(({ url }, response) => {
      response.setHeader("Access-Control-Allow-Origin", "*").setHeader("Content-Type", "text/html");
      const hello = `<script>parent.postMessage({ type: "pxtpkgext", action: "extinit" }, "*")</script>`;
      if (isMended) response.end(hello);
      else if (url === "/missing") response.writeHead(404).end("Not found");
      else if (url === "/unframed") response.setHeader("X-Frame-Options", "DENY").end(hello);
      else if (url === "/moved") response.writeHead(302, { Location: `${site.frames}/client.html` }).end();
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const origin = `http://127.0.0.1:${server.address().port}`;
    await use({ origin, mend: () => (isMended = true) });
    server.close().closeAllConnections();
  },
});

const connected = async (frame) => (await frame.waitForFunction(() => window.editor), frame);

test.describe("a page that cannot be loaded", () => {
  test.use({ expectedErrors: /404|X-Frame-Options|refused to connect/ });

  test("fails ready with its cause", async ({ embed, page, faulty }) => {
    await embed("/client.html");
    const outcomes = await page.evaluate(async (origin) => {
      await window.frame.ready;
      const timeouts = { missing: 60_000, moved: 60_000, unframed: 3_000, hanging: 500, closed: 60_000 };
      const approvedUrls = Object.keys(timeouts).map((path) => `${origin}/${path}`);
      const host = new window.ExtensionHost({ target: { id: "x" }, project: window.project, approvedUrls });
      const frames = Object.entries(timeouts).map(([name, timeout]) =>
        host.load({ name, url: `${origin}/${name}`, container: document.body, timeout }),
      );
      const first = frames.map(({ status }) => status);
      void frames.at(-1).close();
      const ends = frames.map((frame) => frame.ready.catch(({ message }) => [frame.status, message]));
      return [window.frame.status, [...new Set(first)], ...(await Promise.all(ends))];
    }, faulty.origin);
    expect(outcomes).toEqual([
      "ready",
      ["loading"],
      ["failed", expect.stringContaining("answered 404")],
      ["failed", expect.stringMatching(/moved to .* not approved/)],
      ["failed", expect.stringContaining("did not connect within 3 s")],
      ["failed", expect.stringContaining("has not finished answering")],
      ["closed", expect.stringContaining("closed before")],
    ]);
  });

  test("is shown in a dock that was set up before it was defined, with Retry", async ({
    embed,
    page,
    faulty,
  }) => {
    await embed("/client.html");
    await page.evaluate(async (url) => {
      window.host.dispose();
      document.body.append(
        Object.assign(document.createElement("md-dock"), {
          host: new window.ExtensionHost({
            target: { id: "x" },
            project: window.project,
            approvedUrls: [url],
          }),
          extensions: [{ name: "ext", url, label: "Robot", color: "red" }],
          opened: "ext",
        }),
      );
      await import("/dist/dock.js");
    }, `${faulty.origin}/missing`);
    await expect(page.getByRole("status")).toHaveText("Loading Robot…");
    await expect(page.getByRole("alert")).toContainText("answered 404");
    faulty.mend();
    await page.getByRole("button", { name: "Retry" }).click();
    await expect
      .poll(() => page.locator("md-dock").evaluate(({ host }) => host.frames[0].status))
      .toBe("ready");
    await expect(page.getByRole("alert").or(page.getByRole("status"))).toHaveCount(0);
  });
});

test("links keep the connection, but the user's answers lapse unless the host loaded the page", async ({
  embed,
  page,
}) => {
  const frame = await connected(
    await embed("/client.html", {
      options: { permissions: { readUserCode: "ask" } },
      setup: () =>
        (window.options = { askPermission: () => ((window.asked = (window.asked ?? 0) + 1), "always") }),
    }),
  );
  const questionsAfter = async (text) => {
    const current = await connected(page.frames()[1]);
    await current.evaluate(
      (json) => window.editor.userCode().then(() => window.editor.writeCode({ json })),
      text,
    );
    expect((await projectFiles(page))["ext.json"]).toBe(text);
    return page.evaluate(() => window.asked);
  };
  const go = async (action) => {
    await frame.evaluate(`window.old = true; ${action}`);
    await frame.waitForFunction(() => !window.old && document.readyState === "complete");
  };
  expect(await questionsAfter("first")).toBe(1);
  await go('location.hash = "help"; location.reload()');
  expect(await questionsAfter("after an anchor")).toBe(2);
  await go('location.assign("client.html?second-page")');
  expect(await questionsAfter("on a second page")).toBe(3);
  await page.evaluate(() => window.frame.reload());
  await page.evaluate(() => window.frame.ready);
  await questionsAfter("reloaded by the host");
  const before = await page.evaluate(
    () => (window.frame.reload(), window.frame.ready.then(() => window.asked)),
  );
  expect(await questionsAfter("and again")).toBe(before);
});

test.describe("grants", () => {
  test.use({ expectedErrors: /^Blocked (form|opening)/ });

  test("a frame gets the camera, forms and the rest only when it is granted them", async ({
    embed,
    page,
  }) => {
    const powersOf = (frame) =>
      frame.evaluate(() => {
        const form = document.body.appendChild(document.createElement("form"));
        let forms = false;
        form.onsubmit = () => ((forms = true), false);
        form.requestSubmit();
        const popup = open("about:blank");
        popup?.close();
        const features = ["camera", "microphone", "clipboard-write"];
        return [...features.map((name) => document.featurePolicy.allowsFeature(name)), forms, Boolean(popup)];
      });
    const plain = await connected(await embed("/client.html"));
    await page.evaluate(() => {
      const allow = ["camera", "microphone", "clipboard", "forms", "popups"];
      return window.host.load({ name: "b", url: window.frame.url, container: document.body, allow }).ready;
    });
    expect(await powersOf(page.frames()[2])).toEqual(Array(5).fill(true));
    expect(await powersOf(plain)).toEqual(Array(5).fill(false));
    await expect(
      page.evaluate(() =>
        window.host.load({ name: "c", url: window.frame.url, container: document.body, allow: ["usb"] }),
      ),
    ).rejects.toThrow('not "usb"');
  });
});
