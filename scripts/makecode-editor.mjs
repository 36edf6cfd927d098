import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { inlined, simulatorScript } from "./compiler-assets.mjs";
import { ROOT } from "./folders.mjs";
import { makecodePackage } from "./makecode-cache.mjs";
import { changed, isChanged } from "./pxt-changes.mjs";
import { addingFiles } from "./rollup-plugins.mjs";

const OWN_PAGE = join(ROOT, "host-sdk/makecode/page");

/** What the editor loads, by package and folder. A name that ends in a slash is a whole folder. */
const PREBUILT = {
  "pxt-core": {
    "built/web": [
      "main.js",
      "pxtapp.js",
      "pxtsim.js",
      "pxtworker.js",
      "worker.js",
      "tsworker.js",
      "vs/editor/editor.main.js",
      "fonts/icons.woff2",
      "fonts/outline-icons.woff2",
    ],
    "webapp/public": [
      "blockly/media/",
      "images/Bars_black.gif",
      "music-editor/",
      "smoothie/smoothie_compressed.js",
      "vs/loader.js",
      "vs/base/",
      "vs/basic-languages/",
      "vs/language/",
      "vs/editor/editor.main.css",
      "vs/editor/editor.main.nls.js",
    ],
  },
  "pxt-microbit": {
    built: ["target.js", "sim.js", "editor.js", "fieldeditors.js"],
    "built/web": ["semantic.css", "rtlsemantic.css", "blockly.css", "rtlblockly.css"],
  },
};

function filesIn(folder, name) {
  if (!name.endsWith("/")) return [name];
  return readdirSync(join(folder, name), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join("/"));
}

/** pxt reads the frame's name from its address, and a page that is given as text has none. */
const NAME_FROM_FRAME =
  "Object.defineProperty(pxsim.Embed, 'frameid', { get: () => window.name, set() {} });";

/**
 * The simulator's page with its scripts inside, for `kept-simulator.ts`. It falls under the editor's own policy, which
 * must therefore name those scripts.
 */
function addWholeSimulator(files) {
  const digests = [];
  files["whole-simulator.html"] = String(files["simulator.html"]).replace(
    /<script src="(.+?)">/g,
    (_tag, name) => {
      const script = inlined(`${files[name]}${name === "pxtsim.js" ? `;${NAME_FROM_FRAME}` : ""}`);
      // As a browser reads it.
      digests.push(createHash("sha256").update(script.replace(/\r\n?/g, "\n")).digest("base64"));
      return `<script>${script}`;
    },
  );
  const allowed = digests.map((digest) => ` 'sha256-${digest}'`).join("");
  files["index.html"] = String(files["index.html"]).replace("script-src 'self'", `$&${allowed}`);
}

/** Adds MakeCode's editor, and the page around it, to the bridge. */
export function makecodeEditor() {
  return addingFiles("makecode-editor", () => {
    const files = {};
    const add = (name, path) =>
      (files[name] = isChanged(name) ? changed(name, readFileSync(path, "utf8")) : readFileSync(path));
    for (const [name, folders] of Object.entries(PREBUILT)) {
      for (const [path, names] of Object.entries(folders)) {
        const folder = join(makecodePackage(name), path);
        for (const file of names.flatMap((name) => filesIn(folder, name))) add(file, join(folder, file));
      }
    }
    for (const file of readdirSync(OWN_PAGE))
      if (/\.(html|css|js)$/.test(file)) add(file, join(OWN_PAGE, file));
    for (const name of ["serial-input", "limits", "drops"])
      files[`${name}.js`] = simulatorScript(`${name}.ts`);
    add("LICENSE-pxt-core.txt", join(makecodePackage("pxt-core"), "LICENSE"));
    add("LICENSE-pxt-microbit.txt", join(makecodePackage("pxt-microbit"), "LICENSE.txt"));
    addWholeSimulator(files);
    return files;
  });
}
