// Whoever asks for a project's libraries must be given the copies that a build takes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { packageFoldersIn } from "../archive/listing.js";
import { copiesForBuild, projectForBuild } from "../archive/project-in-folder.js";
import { MemoryProject, resolvePackage, watchExtensions } from "../index.js";
import { finderFor } from "./copies.js";
import { gatherLibraries } from "./gather.js";

const NAMES = ["a", "b", "c"];
const github = (name, tag) => `github:some/${name}#v${tag}.0.0`;
const under = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);

/** A copy is known by the name of its only file. */
const copy = (name, place, dependencies, version = "1.0.0") => ({
  "pxt.json": JSON.stringify({ name, version, dependencies, files: [`${place}.ts`] }),
  [`${place}.ts`]: "",
});

/** Each place in which a library may be: the files that put it there, or else a supplied copy. */
const PLACES = {
  packed1: (name, files) => ({ packed: [[github(name, 1), files]] }),
  packed2: (name, files) => ({ packed: [[github(name, 2), files]] }),
  packedShare: (name, files) => ({ packed: [[`pub:${name}`, files]] }),
  carrier: (name, files) => ({ own: [[`${name}.json`, JSON.stringify(files)]] }),
  installed: (name, files) => ({ own: under(`pxt_modules/${name}`, files) }),
  beside: (name, files) => ({ beside: under(name, files) }),
  supplied1: (name, files) => ({ supplied: [{ path: `${name}-1.0.0`, files }] }),
  supplied2: (name, files) => ({ supplied: [{ path: `${name}-2.0.0`, files }] }),
};

/** A project whose libraries need only those that come later, so that there is no cycle. */
function projects(versionsOf) {
  const needs = (names) =>
    fc.record(Object.fromEntries(names.map((name) => [name, fc.constantFrom(...versionsOf(name))])), {
      requiredKeys: [],
    });
  const copiesOf = (name, index) =>
    fc
      .dictionary(fc.constantFrom(...Object.keys(PLACES)), needs(NAMES.slice(index + 1)), { maxKeys: 6 })
      .map((places) =>
        Object.entries(places).map(([place, next]) => PLACES[place](name, copy(name, place, next))),
      );
  return fc.tuple(needs(NAMES), ...NAMES.map(copiesOf)).map(([dependencies, ...copies]) => {
    const all = (kind) => copies.flat().flatMap((placed) => placed[kind] ?? []);
    const files = {
      "pxt.json": JSON.stringify({ dependencies, files: NAMES.map((name) => `${name}.json`) }),
      "_packaged-extensions.json": JSON.stringify(Object.fromEntries(all("packed"))),
      ...Object.fromEntries(all("own")),
    };
    const listing = [...under("top", files), ...all("beside")].map(([path, text]) => [path, () => text]);
    const [folder] = packageFoldersIn(new Map(listing), (text) => text);
    return { files, folder, libraries: () => all("supplied") };
  });
}

const portable = (name) => ["*", github(name, 1), github(name, 2), `pub:${name}`, `pkg:${name}.json`];

async function built(files, libraries) {
  const gathered = await gatherLibraries(files, { supplied: finderFor(libraries) });
  return Object.fromEntries(
    [...gathered.libraries].map(([name, { files }]) => [name, JSON.parse(files["pxt.json"]).files]),
  );
}

test("a project has the same libraries as a folder and as files", () =>
  fc.assert(
    fc.asyncProperty(projects(portable), async ({ files, folder, libraries }) => {
      expect(await built(await projectForBuild(folder, libraries), libraries)).toEqual(
        await built(files, libraries),
      );
    }),
    { numRuns: 100 },
  ));

test("check reads the copies that build takes", () =>
  fc.assert(
    fc.asyncProperty(
      projects((name) => [...portable(name), `file:../${name}`]),
      async ({ folder, libraries }) => {
        const source = await copiesForBuild(folder, libraries);
        expect((await resolvePackage(folder, { source, libraries })).dependencyFiles).toEqual(
          await built(await projectForBuild(folder, libraries), libraries),
        );
      },
    ),
    { numRuns: 100 },
  ));

test("so does watchExtensions", () =>
  fc.assert(
    fc.asyncProperty(projects(portable), async ({ files, libraries }) => {
      const { dependencyFiles } = await new Promise((resolve) => {
        const stop = watchExtensions(new MemoryProject(files), { libraries }, (_, resolution) => {
          stop();
          resolve(resolution);
        });
      });
      expect(dependencyFiles).toEqual(await built(files, libraries));
    }),
    { numRuns: 100 },
  ));

test("a conflict between two file: versions, and a damaged library, are reported", async () => {
  const listing = [
    ...under("top", copy("top", "main", { a: "file:../a", b: "file:../b", c: "*" })),
    ...under("a", copy("a", "a", { b: "file:../other" })),
    ...under("b", copy("b", "b", {})),
    ["top/pxt_modules/c/pxt.json", "{"],
  ].map(([path, text]) => [path, () => text]);
  const [folder] = packageFoldersIn(new Map(listing), (text) => text);
  const { problems } = await resolvePackage(folder, { source: await copiesForBuild(folder, () => []) });
  expect(problems).toMatchObject([
    { file: "top/pxt_modules/c/pxt.json", message: expect.stringContaining("not valid JSON") },
    { file: "a/pxt.json", message: "It conflicts with top/pxt.json, which takes b from b." },
  ]);
});
