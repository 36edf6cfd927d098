import { loadAndDispose } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";
import { memoryOf } from "./measure.js";
import { median, percentile, report } from "./report.js";

const PENPAL = "/peers/penpal/dist/penpal.mjs";

/** One frame speaks MakeDock, penpal and a bare MessageChannel, so that all three share two processes. */
async function connectAll(embed, page, site) {
  const frame = await embed("/client.html", { files: { "ext.json": "{}" } });
  await frame.evaluate(() => window.ready.then(() => {}));
  await page.evaluate(
    async ([url, origin]) => {
      window.stopObserving();
      const { connect, WindowMessenger } = await import(url);
      connect({
        messenger: new WindowMessenger({ remoteWindow: frames[0], allowedOrigins: [origin] }),
        methods: { echo: (value) => value },
      });
      addEventListener(
        "message",
        ({ data, ports: [port] }) =>
          data === "bare" && (port.onmessage = (event) => port.postMessage(event.data)),
      );
    },
    [PENPAL, site.frames],
  );
  await frame.evaluate(
    async ([url, origin]) => {
      const { connect, WindowMessenger } = await import(url);
      const remote = await connect({
        messenger: new WindowMessenger({ remoteWindow: parent, allowedOrigins: [origin] }),
      }).promise;
      const { port1, port2 } = new MessageChannel();
      parent.postMessage("bare", origin, [port2]);
      window.calls = {
        makedock: () => window.editor.readCode(),
        penpal: () => remote.echo("{}"),
        bare: () => new Promise((resolve) => ((port1.onmessage = resolve), port1.postMessage("{}"))),
      };
    },
    [PENPAL, site.page],
  );
  return frame;
}

test("round trips", async ({ embed, page, site }) => {
  const frame = await connectAll(embed, page, site);
  const rounds = await frame.evaluate(async () => {
    const rounds = [];
    for (let round = 0; round < 70; round++) {
      const rates = {};
      for (const [name, call] of Object.entries(window.calls)[round % 2 ? "reverse" : "slice"]()) {
        const start = performance.now();
        for (let count = 0; count < 300; count++) await call();
        rates[name] = 300_000 / (performance.now() - start);
      }
      rounds.push(rates);
    }
    return rounds.slice(10);
  });
  report("readCode()", median(rounds.map(({ makedock }) => makedock)), "a second");
  report("readCode()", median(rounds.map(({ makedock, penpal }) => makedock / penpal)), "× penpal's echo", {
    atLeast: 0.95,
  });
  report(
    "readCode()",
    median(rounds.map(({ makedock, bare }) => makedock / bare)),
    "× a bare MessageChannel",
  );
});

test("serial", async ({ embed, page, site }) => {
  const frame = await embed("/client.html");
  await page.evaluate(() => window.stopObserving());
  await frame.evaluate(async () => {
    const take = (data) => window.take(data);
    await (await window.ready).onSerial(({ data }) => take(data));
    addEventListener("message", ({ data }) => take(data.body.data));
  });
  async function linesASecond(count, throughHost) {
    await frame.evaluate((count) => {
      let next = 0;
      window.done = new Promise((resolve, reject) => {
        window.take = (data) =>
          data !== `x:${next++}\n`
            ? reject(new Error("out of order"))
            : next === count && resolve(Date.now());
      });
    }, count);
    const start = await page.evaluate(
      async ([count, throughHost, origin]) => {
        const start = Date.now();
        for (let line = 0; line < count; line++) {
          const body = { source: "board", sim: false, data: `x:${line}\n` };
          if (throughHost) window.host.pushSerial(body);
          else frames[0].postMessage({ type: "pxtpkgext", event: "extconsole", body }, origin);
        }
        return start;
      },
      [count, throughHost, site.frames],
    );
    return (1000 * count) / ((await frame.evaluate(() => window.done)) - start);
  }
  const rounds = [];
  for (let round = 0; round < 5; round++)
    rounds.push([await linesASecond(500_000, true), await linesASecond(10_000, false)]);
  report("serial", median(rounds.map(([ours]) => ours)), "lines a second");
  report("serial", median(rounds.map(([ours, plain]) => ours / plain)), "× one postMessage a line", {
    atLeast: 30,
  });

  await frame.evaluate(() => {
    window.delays = [];
    window.take = (data) => window.delays.push(performance.timeOrigin + performance.now() - Number(data));
  });
  await page.evaluate(async () => {
    for (let line = 0; line < 100; line++) {
      window.host.pushSerial({
        source: "board",
        sim: false,
        data: String(performance.timeOrigin + performance.now()),
      });
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  });
  report("a lone line, 95th percentile", percentile(await frame.evaluate(() => window.delays), 95), "ms", {
    atMost: 16,
  });
});

test("frames that come and go", async ({ embed, page }) => {
  await embed("/client.html");
  await page.evaluate(() => window.stopObserving());
  const heapAfter = async (rounds) => {
    await loadAndDispose(page, rounds);
    // A closed frame's port lasts for five seconds.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 6000)));
    return memoryOf(page);
  };
  const before = await heapAfter(50);
  report("the host's heap after 500 more frames", (await heapAfter(500)) / before, "× that after 50", {
    atMost: 1.1,
  });
});

test("the size of the first reply", async ({ embed, page }) => {
  await (await embed("/client.html")).evaluate(() => window.ready.then(() => {}));
  const reply = await page.evaluate(() =>
    JSON.stringify(window.traffic.find(({ message }) => message.resp).message),
  );
  expect(reply).toContain("extinit");
  report("the extinit reply", reply.length, "bytes", { atMost: 2000 });
});
