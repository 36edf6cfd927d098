import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { request } from "node:http";
import { join, resolve } from "node:path";
import { encode } from "fast-png";
import { extract } from "tar";
import { describe, expect, onTestFinished, test } from "vitest";
import { findFirmware } from "../../e2e/support/build-inputs.js";
import { micropythonHex } from "../../e2e/support/boards.js";
import { makedockHere } from "../../e2e/support/command-here.js";
import { makedock, makeLink, scratchFolder, startDev } from "../../e2e/support/command.js";
import { DEFAULT_PALETTE } from "../../extensions/sdk/common/shared.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { v2Firmware } from "../../e2e/support/v2-firmware.js";

function inFolder(files) {
  const { path, remove } = scratchFolder(files);
  onTestFinished(remove);
  return {
    path,
    run: (...args) => makedockHere(args, path),
    read: (name) => readFileSync(join(path, name), "utf8"),
  };
}

const config = (fields) => ({ name: "test", dependencies: {}, files: [], ...fields });
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

test.each(["dev", "create", "check", "buildsprites", "fs"])(
  "%s has help, and fails without a stack trace",
  async (name) => {
    expect(await makedockHere([name, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: makedock ${name}`),
    });
    const args = [...(name === "fs" ? ["fs", "ls"] : [name]), "absent/x"];
    const { status, stderr } = makedock(args, inFolder({ absent: "" }).path);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*absent[^\n]*\n$/)]);
  },
);

test("create writes a workflow for GitHub Pages, which runs only scripts that the package has", async () => {
  const { run, read } = inFolder({});
  expect((await run("create", "robot")).status).toBe(0);
  const workflow = read("robot/.github/workflows/pages.yml");
  const scripts = [...workflow.matchAll(/run: npm (?!ci)(?:run )?(\w+)/g)].map(([, name]) => name);
  expect(scripts).toEqual(["test", "build"]);
  expect(Object.keys(JSON.parse(read("robot/package.json")).scripts)).toEqual(
    expect.arrayContaining(scripts),
  );
  expect(workflow).toContain("uses: actions/deploy-pages");
});

test("create keeps clear of MakeCode's package names, and leaves little to commit", async () => {
  const { run, read, path } = inFolder({ "old/pxt.json": config({ name: "servo", public: true }) });
  expect((await run("create", "servo")).stdout).toContain(
    'its own "servo", so this package is named my-servo',
  );
  expect((await run("check", "old")).stderr).toContain('MakeCode has its own package "servo"');
  expect(makedock(["dev", "old"], path).stderr).toContain('MakeCode has its own package "servo"');

  const tarball = join(path, "servo/vendor/makedock.tgz");
  expect(statSync(tarball).size).toBeLessThan(2_600_000);
  expect(read("servo/.gitignore")).toContain(".makedock");
  extract({ file: tarball, cwd: path, sync: true }, ["package/package.json"]);
  expect(JSON.parse(read("package/package.json"))).not.toHaveProperty("scripts");
});

describe("check", () => {
  test("prints JSON, and only warns of packages that are not at hand", async () => {
    const top = config({
      dependencies: { core: "*", lib: "file:../lib" },
      files: ["a.ts", "b.ts"],
      testFiles: ["t.ts"],
      fileDependencies: { "a.ts": "core && target:arcade", "b.ts": "!lib" },
    });
    const lib = config({ palette: ["#000000"], yotta: { config: { "a-b": { c: 1 } } } });
    const { status, stdout } = await inFolder({
      "top/pxt.json": utf16(JSON.stringify(top)),
      "top/a.ts": "",
      "top/t.ts": "",
      "lib/pxt.json": lib,
    }).run("check", "top", "--json", "--target", "arcade");
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      {
        files: ["a.ts", "t.ts"],
        dependencies: ["core", "lib"],
        palette: ["#000000"],
        yotta: { A_B_C: 1 },
        problems: [expect.objectContaining({ severity: "warning", field: "dependencies.core" })],
      },
    ]);
  });

  test("exits 1 on an error, and names the file and the field", async () => {
    expect(await inFolder({ "p/pxt.json": config({ files: ["gone.ts"] }) }).run("check", "p")).toMatchObject({
      status: 1,
      stderr: 'error: p/pxt.json, "files": There is no file gone.ts.\n',
    });
  });
});

describe("fs", () => {
  test("packs a Universal Hex, lists it and unpacks it", async () => {
    const { run, read, path } = inFolder({
      "in/MAIN.PY": utf16("import lib\r\n"),
      "in/x.py": "# microbit-module: lib@1.0.0\n",
      "in/empty.txt": "",
      "in/.DS_Store": "",
      "v1.hex": micropythonHex(),
      "v2.hex": v2Firmware(),
    });
    const firmwares = ["--firmware", "v2.hex", "--firmware", "v1.hex"];
    expect(makedock(["fs", "pack", "in", "-o", "new/out.hex", ...firmwares], path).status).toBe(0);
    expect(read("new/out.hex")).toContain(":0400000A9903");
    expect((await run("fs", "ls", "new/out.hex")).stdout).toBe(
      "     0  empty.txt\n    29  lib.py  (module lib 1.0.0)\n    11  main.py\n",
    );
    expect((await run("fs", "unpack", "new/out.hex", "back")).status).toBe(0);
    expect(read("back/main.py")).toBe("import lib\n");
  });

  test.skipIf(!findFirmware())("writes no hex when the files do not fit", async () => {
    const { path, run } = inFolder({ "in/big.bin": Buffer.alloc(20_000) });
    expect(await run("fs", "pack", "in", "-o", "out.hex")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("big.bin does not fit on a V1"),
    });
    expect(existsSync(join(path, "out.hex"))).toBe(false);
  });

  test("unpacks nothing outside the folder, and replaces nothing unasked", async () => {
    const files = ["../up", "/root", "..", "a\\b", "link"].map((name) => ({
      name,
      data: Buffer.from("new"),
    }));
    const { path, run, read } = inFolder({
      "in.hex": new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares).build(files),
      outside: "old",
      "out/.keep": "",
    });
    makeLink(join(path, "outside"), join(path, "out/link"));
    expect((await run("fs", "unpack", "in.hex", "out")).stderr).toContain("--force");
    expect((await run("fs", "unpack", "in.hex", "out", "--force")).status).toBe(0);
    expect([readdirSync(path), readdirSync(join(path, "out")).length, read("outside")]).toEqual([
      ["in.hex", "out", "outside"],
      6,
      "old",
    ]);
  });
});

describe("buildsprites", () => {
  const red = (width, height = 1) =>
    encode({
      width,
      height,
      channels: 3,
      data: Uint8Array.from({ length: 3 * width * height }, (_, index) => (index % 3 ? 0 : 255)),
    });
  const meta = {
    width: 1,
    height: 1,
    creator: "image.ofBuffer",
    blockIdentity: "images._image",
    star: { namespace: "s", mimeType: "image/x-mkcd-f4" },
  };
  async function build(files, palette = DEFAULT_PALETTE) {
    const folder = inFolder({
      "pxt.json": config({ palette }),
      "art/meta.json": utf16(JSON.stringify(meta)),
      ...files,
    });
    return { ...folder, ...(await folder.run("buildsprites", "art")) };
  }

  test("has none of pxt's faults", async () => {
    const { read } = await build({
      "art/9x.PNG": red(1),
      "art/9x.json": { animation: true },
      "art/wide.png": red(300),
      "art/wide.json": `\uFEFF{"frames":["A","b c"],\r\n"animation":true,"animations":[{"name":"back","frames":[1,0]}]}`,
    });
    expect(Object.keys(JSON.parse(read("s.jres")))).toEqual([
      "*",
      "_9x",
      "_9xAnimation",
      "wideA",
      "wide_b_c",
      "wide",
    ]);
    expect(JSON.parse(read("s.animations.jres")).back.data).toContain('["s.wide_b_c","s.wideA"]');
    expect(read("s.ts")).toContain(
      "    //% fixedInstance jres blockIdentity=images._image\n    export const _9x = image.ofBuffer(hex``);\n",
    );
  });

  test.each([
    [
      { "art/a-b.png": red(1), "art/a_b.png": red(1) },
      "a_b.png: The name a_b is taken by a sprite of a-b.png",
    ],
    [{ "art/a.png": red(1), "art/b.png": red(1).subarray(0, 40) }, "b.png: The PNG is damaged"],
    [{ "art/a.png": red(1), "art/a.json": { width: -1 } }, 'a.json: "width" must be'],
    [{ "art/meta.json": { ...meta, basename: "../out" } }, 'meta.json: "basename" must be'],
  ])("error %# names the file, and writes nothing", async (files, message) => {
    const { status, stderr, path } = await build(files);
    expect([status, stderr, readdirSync(path)]).toEqual([
      1,
      expect.stringContaining(message),
      ["art", "pxt.json"],
    ]);
  });

  describe.runIf(process.env.MAKEDOCK_CORPUS)("gives pxt's bytes", () => {
    const corpus = resolve(process.env.MAKEDOCK_CORPUS ?? "", "sprites");
    const readCorpus = (...parts) => readFileSync(join(corpus, ...parts), "utf8");

    test("for Arcade's sheets", () => {
      const { path, read } = inFolder({ "pxt.json": config({ palette: DEFAULT_PALETTE }) });
      makedock(["buildsprites", join(corpus, "arcade")], path);
      for (const line of readCorpus("arcade/expected/ts.sha256").trim().split("\n")) {
        const [hash, name] = line.split(/\s+/);
        const jres = name.replace(/ts$/, "jres");
        expect(
          [
            createHash("sha256").update(read(name)).digest("hex"),
            read(jres) === readCorpus("arcade/expected", jres),
          ],
          name,
        ).toEqual([hash, true]);
      }
    });

    test("for the edge cases", async () => {
      for (const name of readdirSync(join(corpus, "edge"))) {
        const palette = existsSync(join(corpus, "edge", name, "palette.txt"))
          ? readCorpus("edge", name, "palette.txt").match(/#\w+/g)
          : DEFAULT_PALETTE;
        const { path, run, read } = inFolder({ "pxt.json": config({ palette }) });
        await run("buildsprites", join(corpus, "edge", name));
        expect(read(readdirSync(path).find((file) => file.endsWith(".jres"))), name).toBe(
          readCorpus("edge", name, "expected.jres"),
        );
      }
    });
  });
});

test("dev answers only under its own names, and only from its folders", async () => {
  const { path } = inFolder({
    "src/index.html": "<p>page</p>",
    "src/.env": "secret",
    "secret.txt": "secret",
  });
  makeLink(join(path, "secret.txt"), join(path, "src/link.txt"));
  const { url, stop } = await startDev([path]);
  onTestFinished(stop);
  const { port } = new URL(url);
  const statusOf = (path, host = "127.0.0.1") =>
    new Promise((resolve) =>
      request({ host: "127.0.0.1", port, path, headers: { host: `${host}:${port}` } }, (response) =>
        resolve(response.resume().statusCode),
      ).end(),
    );
  expect([
    await statusOf("/author/"),
    await statusOf("/author/", "localhost"),
    await statusOf("/demo/", "rebound.test"),
  ]).toEqual([200, 404, 403]);
  for (const outside of [
    "/author/../secret.txt",
    "/author/..%2fsecret.txt",
    "/author/.env",
    "/author/link.txt",
    "/demo/..%2f..%2fpackage.json",
    "/author/%",
  ]) {
    expect(await statusOf(outside), outside).toBe(404);
  }
});
