import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { simulatorScript } from "./compiler-assets.mjs";
import { makecodePackage } from "./makecode-cache.mjs";
import { changed, isChanged } from "./pxt-changes.mjs";

const OWN_PAGE = fileURLToPath(new URL("../host-sdk/makecode/page", import.meta.url));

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
    "built/web": ["semantic.css", "blockly.css"],
  },
};

function filesIn(folder, name) {
  if (!name.endsWith("/")) return [name];
  return readdirSync(join(folder, name), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join("/"));
}

/** Adds MakeCode's editor, and the page around it, to the bridge. */
export function makecodeEditor() {
  return {
    name: "makecode-editor",
    generateBundle() {
      const emit = (fileName, path) => {
        const source = isChanged(fileName)
          ? changed(fileName, readFileSync(path, "utf8"))
          : readFileSync(path);
        this.emitFile({ type: "asset", fileName, source });
      };
      for (const [name, folders] of Object.entries(PREBUILT)) {
        for (const [path, names] of Object.entries(folders)) {
          const folder = join(makecodePackage(name), path);
          for (const file of names.flatMap((name) => filesIn(folder, name))) emit(file, join(folder, file));
        }
      }
      for (const file of readdirSync(OWN_PAGE)) if (!file.endsWith(".ts")) emit(file, join(OWN_PAGE, file));
      for (const name of ["serial-input", "limits", "drops"])
        this.emitFile({ type: "asset", fileName: `${name}.js`, source: simulatorScript(`${name}.ts`) });
      emit("LICENSE-pxt-core.txt", join(makecodePackage("pxt-core"), "LICENSE"));
      emit("LICENSE-pxt-microbit.txt", join(makecodePackage("pxt-microbit"), "LICENSE.txt"));
    },
  };
}
