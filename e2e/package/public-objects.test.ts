import { Autosave } from "makedock/autosave";
import { Microbit, SerialDevice } from "makedock/device";
import { ExtensionHost } from "makedock/host";
import { MicroPythonBuilder } from "makedock/micropython";
import { MemoryProject } from "makedock/project";
import { testEditor } from "makedock/testing";
import { VirtualDevice, VirtualMicrobit } from "makedock/virtual-device";
import { expect, test } from "vitest";
import { isProxy, ref } from "vue";
import { entryPoints } from "../../scripts/entry-points.mjs";
import { rawPage } from "../support/raw-page.js";

const newHost = (options = {}) =>
  new ExtensionHost({ target: { id: "microbit" }, project: new MemoryProject({}), ...options });
/** Its checks come before it needs a page. */
const bare = (type) => Object.create(type.prototype);

test("Vue leaves each public class alone", async () => {
  const modules = await Promise.all(
    Object.keys(entryPoints).map((name) => import(`../../dist/${name.split("/")[1]}.js`)),
  );
  const classes = modules
    .flatMap(Object.values)
    .filter((one) => /^class\b/.test(String(one)) && !(one.prototype instanceof Error));
  expect(classes.length).toBeGreaterThan(14);
  expect(classes.filter((type) => isProxy(ref(bare(type)).value)).map(({ name }) => name)).toEqual([]);
  const { editor } = await testEditor({ name: "robot" });
  expect([editor, rawPage().page].map((object) => isProxy(ref(object).value))).toEqual([false, false]);
});

test("a name that is not in its list is an error that gives the list", async () => {
  const { MakeCodeCompiler, MakeCodeSimulator } = await import("makedock/compiler");
  const { MakeCodeEditor } = await import("makedock/makecode");
  const { editor } = await testEditor({ name: "robot" });
  const { page } = rawPage();
  const attempts = [
    [() => new VirtualMicrobit({ clock: "virtual" }).setButton("a", true), "A, B"],
    [() => bare(VirtualDevice).setButton("a", true), "A, B"],
    [() => bare(VirtualDevice).on("a"), "serial, status, leds"],
    [() => bare(Microbit).on("a"), "serial, status"],
    [() => bare(SerialDevice).on("a"), "serial, status"],
    [() => bare(MakeCodeSimulator).on("a"), "serial, packet"],
    [() => bare(MakeCodeEditor).on("a"), "run, stop"],
    [() => bare(MakeCodeEditor).setTheme("a"), "light, dark"],
    [() => bare(MakeCodeCompiler).build({}, { board: "a" }), "V1, V2"],
    [() => new MicroPythonBuilder().build({}, { board: "a" }), "V1, V2"],
    [() => newHost().build({ board: "a" }), "V1, V2"],
    [() => newHost().setTheme("a"), "light, dark"],
    [() => newHost({ tokens: { a: "red" } }), "--md-background, --md-surface"],
    [() => page.permission("a"), "ownFiles, dependencies"],
    [() => page.setPermission("flash", "a"), "allow, ask, deny"],
    [() => editor.on("a"), "shown, hidden"],
    [() => bare(Autosave).resolveConflict("a"), "mine, stored"],
  ];
  for (const [attempt, list] of attempts)
    await expect(async () => attempt(), String(attempt)).rejects.toThrow(
      new RegExp(`one of ${list}.*, not "a"`),
    );
});

test.each([
  "#00758f",
  "rgb(0 117 143 / 50%)",
  "light-dark(teal, oklch(0.8 0.1 200))",
  '"Noto Sans", 游ゴシック, serif',
  "0.5rem",
])("%s is a plain value", (value) =>
  expect(() => newHost().setTokens({ "--md-accent": value })).not.toThrow(),
);

test.each([
  "url(a)",
  "URL(a)",
  "\\75rl(a)",
  'image-set("a" 1x)',
  "var(--a)",
  "red; background: blue",
  "red !important",
  "a".repeat(201),
])("%s is not", (value) =>
  expect(() => newHost().setTokens({ "--md-accent": value })).toThrow("plain value"),
);
