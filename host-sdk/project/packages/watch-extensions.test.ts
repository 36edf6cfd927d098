import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { MemoryProject, servedPackages, watchExtensions } from "../index.js";

const config = (more) => JSON.stringify({ dependencies: {}, files: [], ...more });

function watch(statuses) {
  vi.stubGlobal("fetch", async (url) => {
    const name = url.pathname.split("/")[1];
    return new Response(config({ extension: { url: "index.html" } }), { status: statuses[name] });
  });
  const dependencies = Object.fromEntries(Object.keys(statuses).map((name) => [name, "*"]));
  const project = new MemoryProject({ "pxt.json": config({ dependencies }) });
  const seen = {};
  const source = servedPackages("http://localhost/", Object.keys(statuses));
  const onProblems = (problems) =>
    (seen.errors = problems.flatMap((p) => (p.severity === "error" ? p.message : [])));
  onTestFinished(
    watchExtensions(project, { source, onProblems }, (found) => (seen.names = found.map(({ name }) => name))),
  );
  return { seen, touch: () => project.update(() => ({ "pxt.json": config({ dependencies, name: "new" }) })) };
}

afterEach(() => void (vi.unstubAllGlobals(), vi.useRealTimers()));

test("a package that was not copied is reported, and the others are found", async () => {
  const { seen } = watch({ chart: 200, shield: 404 });
  await expect
    .poll(() => seen)
    .toEqual({ names: ["chart"], errors: ["There is no http://localhost/shield/pxt.json."] });
});

test("a package outlives a 503, and one that began with it is tried again", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const statuses = { chart: 200, shield: 503 };
  const { seen, touch } = watch(statuses);
  await vi.waitFor(() => expect(seen.names).toEqual(["chart"]));
  statuses.chart = 503;
  await touch();
  await vi.waitFor(() =>
    expect(seen.errors).toContain("http://localhost/chart/pxt.json was answered with 503."),
  );
  expect(seen.names).toEqual(["chart"]);
  Object.assign(statuses, { chart: 200, shield: 200 });
  await vi.advanceTimersByTimeAsync(60_000);
  await vi.waitFor(() => expect(seen).toEqual({ names: ["chart", "shield"], errors: [] }));
});

test("a served file may be UTF-16, as Windows saves some", async () => {
  vi.stubGlobal("fetch", async () => new Response(Buffer.from('\ufeff{"name":"Größe"}', "utf16le")));
  const folder = await servedPackages("http://localhost/", ["chart"])({ name: "chart", kind: "bundled" });
  expect(await folder.read("pxt.json")).toBe('{"name":"Größe"}');
});

test.each(["*", "github:a/supplied"])(
  "the extensions of carried libraries, and of one supplied for %s, are reported only if that is asked for",
  async (supplied) => {
    const library = (name) => config({ name, extension: { url: `https://${name}.example/` } });
    const project = new MemoryProject({
      "pxt.json": config({ dependencies: { carried: "github:a/carried#v1.0.0", supplied } }),
    });
    const libraries = () => [{ path: "supplied", files: { "pxt.json": library("supplied") } }];
    const seen = {};
    for (const includeLibraries of [true, false]) {
      const note = (found) => (seen[includeLibraries] = found.map(({ name }) => name).sort());
      onTestFinished(watchExtensions(project, { libraries, includeLibraries }, note));
    }
    await expect.poll(() => seen).toEqual({ true: ["supplied"], false: [] });
    await project.update(() => ({ "pxt_modules/carried/pxt.json": library("carried") }));
    await expect.poll(() => seen).toEqual({ true: ["carried", "supplied"], false: [] });
  },
);
