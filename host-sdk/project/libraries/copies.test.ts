import { zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../e2e/support/command.js";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { readLibraries } from "../archive/read-libraries.js";
import { finderFor } from "./copies.js";
import { gatherLibraries } from "./gather.js";

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, Buffer.from(text)]));
const copy = (path, name, version?, more = {}) => ({
  path,
  files: { ...library(name, "", { version }), ...more },
});

test("a school's folder gives its libraries, zipped or not, and names what cannot be read", async () => {
  const { path, remove } = scratchFolder({
    ...under("school/Year 7/Lamp (new)", {
      ...library("lamp", "// lamp"),
      "driver.zip": "",
      "notes.txt": "",
    }),
    ...under("school/Year 7/Lamp (new)/pxt_modules/core", library("core", "")),
    "school/bus (1).ZIP": zipSync({
      ...under("pxt-bus-main", library("bus", "")),
      ...under("pxt-bus-main/knob", library("bus-knob", "")),
    }),
    "school/._bus (1).ZIP": "",
    "school/cut-short.zip": "PK",
    "school/typo/pxt.json": "{",
  });
  onTestFinished(remove);
  const unreadable = [];
  const copies = await readLibraries(`${path}/school`, (message) => unreadable.push(message));
  expect(copies.map(({ path }) => path)).toEqual([
    "school/Year 7/Lamp (new)",
    "school/bus (1).ZIP/pxt-bus-main",
    "school/bus (1).ZIP/pxt-bus-main/knob",
  ]);
  expect(copies[0].files).toEqual(library("lamp", "// lamp"));
  expect(unreadable).toEqual([
    expect.stringMatching(/^school\/typo\/pxt.json: .*not valid JSON/),
    expect.stringMatching(/^school\/cut-short.zip: The zip is damaged/),
  ]);
  await expect(readLibraries(`${path}/absent`)).rejects.toThrow("absent: no such folder");
});

const find = finderFor(() => [
  copy("pxt-car-pro-master", "car-pro", "9.0.0"),
  copy("pxt-car-master (1)", "car", "2.0.0"),
  copy("pxt-car-1.0.0", "car", "1.0.0"),
  copy("fork/pxt-car-master", "car", "1.5.0"),
  copy("pxt-bus-main", "bus", "3.0.0"),
  copy("pxt-bus-main/knob", "bus-knob", "3.0.0"),
  copy("Our lamp", "lamp", "1.0.0"),
  copy("Renamed", "other", "1.0.0", { "README.md": "Open https://some.github.io/pxt-fan/" }),
]);

test.each([
  ["robot", "github:Some/PXT-Car#v1.0.0", "pxt-car-1.0.0"],
  ["robot", "github:some/pxt-car", "pxt-car-master (1)"],
  ["robot", "github:fork/pxt-car", "fork/pxt-car-master"],
  [
    "robot",
    "github:some/pxt-car#v1.2.0",
    "pxt-car-master (1)",
    /asks for v1.2.0 of some\/pxt-car, and gets version 2.0.0/,
  ],
  ["dial", "github:some/pxt-bus/knob#v3.0.0", "pxt-bus-main/knob"],
  ["base", "github:some/pxt-bus#main", "pxt-bus-main"],
  ["lamp", "github:some/pxt-light#v1.0.0", "Our lamp"],
  ["lamp", "github:some/pxt-light", "Our lamp", /which has the same name/],
  ["lamp", "*", "Our lamp"],
  ["fan", "github:some/pxt-fan", "Renamed"],
  ["slider", "github:some/pxt-bus/slider", undefined],
  ["ca", "github:some/pxt-ca", undefined],
])("%s at %s is taken from %s", async (name, version, path, remark = undefined) => {
  const found = await find({ name, version });
  expect([found?.path, found?.remark]).toEqual([path, remark && expect.stringMatching(remark)]);
});

test("the project's copy comes first, then the right tag, and then another with a remark", async () => {
  const version = "github:some/pxt-car#v1.2.0";
  const bare = { "pxt.json": JSON.stringify({ dependencies: { car: version } }) };
  const installed = { ...bare, "pxt_modules/car/pxt.json": "{}", "pxt_modules/car/car.ts": "installed" };
  const packed = {
    ...installed,
    "_packaged-extensions.json": JSON.stringify({ [version]: library("car", "packed") }),
  };
  const downloaded = { get: async () => library("car", "downloaded"), latestTag: () => undefined };
  const chosen = async (project, more = {}) => {
    const { libraries, remarks } = await gatherLibraries(project, { supplied: find, ...more });
    return [libraries.get("car").files["car.ts"], remarks.length];
  };
  expect(await chosen(packed, { downloaded })).toEqual(["packed", 0]);
  expect(await chosen(installed, { downloaded })).toEqual(["installed", 0]);
  expect(await chosen(bare, { downloaded })).toEqual(["downloaded", 0]);
  expect(await chosen(bare)).toEqual(["", 1]);
});
