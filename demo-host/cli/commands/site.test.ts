import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../e2e/support/command.js";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { v2Firmware } from "../../../e2e/support/v2-firmware.js";
import { readMicroPythonHex } from "../../../host-sdk/micropython/micropython-hex.js";

test("site writes a folder whose list fits its files, and renews it without touching the school's own", () => {
  const lamp = Object.entries(library("lamp", "")).map(([name, text]) => [`libraries/lamp/${name}`, text]);
  const { path, remove } = scratchFolder({
    ...Object.fromEntries(lamp),
    "python.hex": v2Firmware(),
    "www/index.html": "ours",
    "www/extensions/ours/index.html": "",
    "www/makecode/locales/es-ES/strings.json": "{}",
  });
  onTestFinished(remove);
  const read = (name) => readFileSync(join(path, "www", name));
  // A MakeDock without the pages' large files, which take long to compress.
  const isWanted = (file) =>
    !/^dist.(demo|extensions|makecode|compiler)/.test(file) || statSync(file).size < 40_000;
  for (const name of ["dist", "package.json"])
    cpSync(name, join(path, "makedock", name), {
      recursive: true,
      filter: (file) => !/^dist.types/.test(file) && isWanted(file),
    });
  const site = (...options) =>
    spawnSync(process.execPath, ["makedock/dist/cli/makedock.js", "site", "www", ...options], {
      cwd: path,
      encoding: "utf8",
    });

  const refused = site("--firmware", "absent.hex");
  expect([refused.status, existsSync(join(path, "www/demo"))]).toEqual([1, false]);
  expect(refused.stderr).toContain("absent.hex");

  expect(site("--libraries", "libraries", "--firmware", "python.hex", "--compress").stderr).toBe("");
  const { version, files } = JSON.parse(/^const RELEASE = (.*);$/m.exec(read("service-worker.js"))[1]);
  const digestOf = (name) => createHash("sha256").update(read(name)).digest("base64");
  expect(files.filter(({ path, digest }) => digest !== digestOf(path)).map(({ path }) => path)).toEqual([
    "demo/libraries.json",
    "extensions/filesystem/firmware.json",
    "extensions/filesystem/v2.hex",
    "makecode/locales/es-ES/strings.json",
  ]);
  expect(files.map(({ path }) => path)).not.toContain("extensions/ours/index.html");
  expect(String(read("demo/index.html")).match(/makedock-version.*/g)).toEqual([
    expect.stringContaining(version),
  ]);
  expect(gunzipSync(read("demo/index.html.gz"))).toEqual(read("demo/index.html"));
  expect(brotliDecompressSync(read("demo/index.html.br"))).toEqual(read("demo/index.html"));
  expect(String(read("demo/libraries.json"))).toContain("lamp");
  const { url } = JSON.parse(read("extensions/filesystem/firmware.json")).V2;
  expect(readMicroPythonHex(String(read(`extensions/filesystem/${url}`))).firmwares[0].board).toBe("V2");

  expect(site().status).toBe(0);
  expect(existsSync(join(path, "www/demo/index.html.gz"))).toBe(false);
  expect(String(read("index.html"))).toBe("ours");
  expect(String(read("demo/libraries.json"))).toContain("lamp");
  expect(String(read("extensions/filesystem/firmware.json"))).toContain(url);
});
