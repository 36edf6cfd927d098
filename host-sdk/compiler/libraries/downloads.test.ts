import { afterAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../e2e/support/command.js";
import { library, makecodeService, standardRuntime } from "../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler, withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import { projectInHex } from "../../project/archive/project-in-hex.js";

// Only the tests' own servers are reached. An attempt on any other is recorded, and fails its test.
const realFetch = fetch;
const elsewhere = [];
vi.stubGlobal("fetch", (url, options) =>
  new URL(url).hostname === "127.0.0.1"
    ? realFetch(url, options)
    : Promise.reject(new Error(`Not on loopback: ${elsewhere.push(String(url))}`)),
);

const service = await makecodeService();
const cache = scratchFolder();
let questions = [];
let agrees;
const start = (options) =>
  nodeCompiler({
    service: service.url,
    cacheFolder: cache.path,
    allowDownload: (request) => (questions.push(request), agrees(request)),
    ...options,
  });
const compiler = await start();
afterAll(() => [service.close(), cache.remove()]);
beforeEach(() => {
  questions = [];
  agrees = () => true;
  service.asked.length = 0;
  for (const path of Object.keys(service.routes)) delete service.routes[path];
  return () => expect(elsewhere).toEqual([]);
});

const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);
const serve = (routes) => Object.assign(service.routes, routes);
const download = (dependencies, main) => compiler.compile(project(dependencies, main), { download: true });

test("nothing is requested until the user agrees, and the simulator asks only when told to", async () => {
  const files = project({ lamp: "github:Some/pxt-lamp#v1.0.0" }, "glow()");
  serve({ "/api/gh/Some/pxt-lamp/v1.0.0/text": library("lamp", "function glow() {}") });
  const missing = {
    kind: "library",
    packages: ["lamp"],
    description: "the library lamp from GitHub",
    hosts: [service.host],
  };
  expect(await compiler.compile(files)).toMatchObject({ missing, problems: [{ severity: "error" }] });
  expect(questions).toEqual([]);

  agrees = () => false;
  expect(await compiler.compile(files, { download: true })).toMatchObject({ missing });
  expect([questions, service.asked]).toEqual([[missing], []]);

  agrees = () => true;
  const hex = await compiler.build(files, { board: "V1" });
  expect((await compiler.compile(files)).program).toBeDefined();
  expect(service.asked).toHaveLength(1);
  expect(await projectInHex(hex, { pxtModules: true })).toMatchObject({
    "pxt_modules/lamp/lamp.ts": "function glow() {}",
  });
});

test("MakeCode's own hosts are the ones named", async () => {
  const asked = [];
  const declining = await nodeCompiler({ allowDownload: ({ hosts }) => (asked.push(hosts), false) });
  await expect(declining.build(project({ lamp: "github:some/lamp" }))).rejects.toThrow(
    "only MakeCode's servers",
  );
  await expect(
    declining.build(project({ datalogger: "*", "makecode-runtime": "*" }), { board: "V2" }),
  ).rejects.toThrow("flashlog");
  expect(asked).toEqual([["www.makecode.com"], ["www.makecode.com", "makecode.com", "cdn.makecode.com"]]);
});

test("without a tag, the latest release is taken, or else the newest commit", async () => {
  const head = "c".repeat(40);
  const tags = ["v0.9.0", "v0.10.0", "v0.10.0-beta", "nightly"].map((tag) => [
    `refs/tags/${tag}`,
    "a".repeat(40),
  ]);
  serve({
    "/api/gh/some/tagged/refs": { refs: { HEAD: head, ...Object.fromEntries(tags) } },
    "/api/gh/some/tagged/v0.10.0/text": library("tagged", "function one() {}"),
    "/api/gh/some/fresh/refs": { refs: { HEAD: head } },
    [`/api/gh/some/fresh/${head}/text`]: library("fresh", "function two() {}"),
  });
  const { problems } = await download(
    { tagged: "github:some/tagged", fresh: "github:some/fresh" },
    "one(); two()",
  );
  expect([problems, questions.length]).toEqual([[], 1]);
});

test("all packages of a repository take its highest tag, an untagged sibling too", async () => {
  const needsRoot = { dependencies: { bus: "github:some/bus" } };
  serve({
    "/api/gh/some/bus/v2.0.0/button/text": library("button", "function press() { send() }", needsRoot),
    "/api/gh/some/bus/v2.0.0/knob/text": library("knob", "function turn() { send() }", needsRoot),
    "/api/gh/some/bus/v2.0.0/text": library("bus", "function send() {}"),
  });
  const dependencies = { button: "github:some/bus/button#v1.0.0", knob: "github:some/bus/knob#v2.0.0" };
  expect((await download(dependencies, "press(); turn()")).problems).toEqual([]);
  expect([service.asked, questions.length]).toEqual([Object.keys(service.routes), 1]);
});

test("MakeCode's rules apply: dv, min and move", async () => {
  serve({
    "/api/gh/microsoft/pxt-bluetooth-midi/v1.0.0/text": library("midi", ""),
    "/api/gh/pimoroni/pxt-scrollbit/v0.0.7/text": library("scroll", ""),
    "/api/gh/jacdac/pxt-jacdac/refs": { refs: { "refs/tags/v1.9.0": "" } },
    "/api/gh/jacdac/pxt-jacdac/v1.9.0/button/text": library("button", ""),
  });
  const files = project({
    midi: "github:microsoft/pxt-bluetooth-midi#v1.0.0",
    scroll: "github:pimoroni/pxt-scrollbit#v0.0.2",
    button: "github:microsoft/pxt-jacdac/button#v0.5.0",
  });
  await expect(compiler.build(files, { board: "V2" })).rejects.toThrow("midi needs a micro:bit V1");
  expect(service.asked).toEqual(Object.keys(service.routes));
});

test("a release is kept for good, and a branch only while the compiler lives", async () => {
  serve({ "/api/gh/some/*": library("any", "") });
  const [release, branch] = ["kept#v1.0.0", "moving#master"].map((name) =>
    project({ any: `github:some/${name}` }),
  );
  for (const files of [release, branch]) await compiler.compile(files, { download: true });
  expect((await compiler.compile(branch)).missing).toBeUndefined();
  const later = await start();
  expect((await later.compile(release)).missing).toBeUndefined();
  expect((await later.compile(branch)).missing).toMatchObject({ packages: ["any"] });
});

test("a project shared on MakeCode's site serves as a library", async () => {
  serve({ "/api/_aBc123/text": library("shared", "function given() {}") });
  expect((await download({ shared: "pub:_aBc123" }, "given()")).problems).toEqual([]);
});

const hangUp = (_body, response) => (response.destroy(), "");

test("a connection that the server has closed costs a second try, not the download", async () => {
  const answers = [hangUp, () => library("patient", "function wait() {}")];
  serve({ "/api/gh/some/patient/v1.0.0/text": (body, response) => answers.shift()(body, response) });
  expect((await download({ patient: "github:some/patient#v1.0.0" }, "wait()")).problems).toEqual([]);
});

test.each([
  [404, "does not know github:some/broken#v1.0.0"],
  [503, "answered with the error 503"],
  ["<html>Sign in</html>", "is not a MakeCode library"],
  [
    (_body, response) => (response.setHeader("Location", "/api/moved"), 302),
    "another address, which was not followed",
  ],
  [hangUp, "could not be reached"],
])("a failed download says why, and nothing else is tried: %#", async (answer, message) => {
  serve({ "/api/gh/some/broken/v1.0.0/text": answer });
  const { problems, missing } = await download({ broken: "github:some/broken#v1.0.0" });
  expect([problems[0].message, missing.packages]).toEqual([expect.stringContaining(message), ["broken"]]);
  expect(service.asked).toEqual(Array(answer === hangUp ? 2 : 1).fill("/api/gh/some/broken/v1.0.0/text"));
});

const withCpp = (code) => {
  const files = withConfig(
    { "extra.cpp": code, "main.ts": "basic.showNumber(1)" },
    { "makecode-runtime": "*" },
  );
  return {
    ...files,
    "pxt.json": JSON.stringify({ ...JSON.parse(files["pxt.json"]), disablesVariants: ["mbdal"] }),
  };
};

/** The compile service: a build has ended by the first look, and its hex appears then. */
function serveBuilds(report, cdn = service) {
  let looks = 0;
  serve({
    "/api/clientconfig": { primaryCdnUrl: `http://${cdn.host}` },
    "/api/compile/extension": (body) => {
      const sent = atob(JSON.parse(body).data);
      return sent.includes("showNumber(1)") ? 400 : { hex: `http://${cdn.host}/compile/built.hex` };
    },
  });
  Object.assign(cdn.routes, {
    "/compile/built.json": () => (++looks, report),
    "/compile/*": () => (looks > 0 && report.success ? standardRuntime() : 404),
  });
}

test("a failed C++ build is reported with its errors, and can be tried again", async () => {
  const exception = "Building…\nextra.cpp:1:1: error: 'itn' does not name a type\nninja: stopped";
  serveBuilds({ success: false, mbedresponse: { result: { exception } } });
  const files = withCpp("int first;");
  await expect(compiler.build(files, { board: "V2" })).rejects.toThrow(
    /could not build the C\+\+\.\nextra\.cpp:1:1: error: 'itn' does not name a type$/,
  );
  serveBuilds({ success: true });
  expect(await compiler.build(files, { board: "V2" })).toContain(":00000001FF");
  service.asked.length = 0;
  expect(await (await start()).build(files, { board: "V2" })).toContain(":00000001FF");
  expect(service.asked).toEqual([]);
});

test("a host that the service points to is asked about first", async () => {
  const cdn = await makecodeService();
  onTestFinished(cdn.close);
  serveBuilds({ success: true }, cdn);
  agrees = ({ hosts }) => !hosts.includes(cdn.host);
  await expect(compiler.build(withCpp("int second;"), { board: "V2" })).rejects.toThrow(
    "a native runtime for this project",
  );
  expect([questions.map(({ hosts }) => hosts), cdn.asked]).toEqual([[[service.host], [cdn.host]], []]);
});

test("a download does not hold up the simulator, and can be cancelled", async () => {
  serve({ "/api/gh/some/slow/v1.0.0/text": () => new Promise(() => {}) });
  const cancel = new AbortController();
  const building = compiler.build(project({ slow: "github:some/slow#v1.0.0" }), { signal: cancel.signal });
  await expect.poll(() => service.asked, { timeout: 60_000 }).toHaveLength(1);
  expect((await compiler.compile(project({}))).program).toBeDefined();
  cancel.abort();
  await expect(building).rejects.toMatchObject({ code: "cancelled" });
});

test("for a large screen, a board gets the upstream shield library", async () => {
  serve({
    "/api/gh/microbit-apps/display-shield/v1.1.3/text": library(
      "display-shield",
      "function onlyUpstream() {}",
    ),
  });
  const hex = await compiler.build(
    project({ "display-shield": "*", "large-screen-shield": "*" }, "onlyUpstream()"),
    { board: "V2" },
  );
  expect(hex).toContain(":00000001FF");
});
