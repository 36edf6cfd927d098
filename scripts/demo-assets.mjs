import { readFileSync } from "node:fs";
import { readFolders } from "./folders.mjs";
import { makecodeFiles } from "./makecode-files.mjs";

const SOFTDEVICE_NOTICE = `The files in hexcache/ are MakeCode's prebuilt runtimes for the micro:bit. They contain Nordic
Semiconductor's SoftDevice, which has its own licence terms and may be used only with Nordic's chips.
`;

/** Adds to the demo page the files that it loads at run time. */
export function demoAssets() {
  return {
    name: "demo-assets",
    generateBundle() {
      const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
      const files = makecodeFiles();
      for (const [name, path] of Object.entries(files)) emit(`makecode/${name}`, readFileSync(path));
      emit(
        "makecode/runtimes.json",
        JSON.stringify(Object.keys(files).filter((name) => name.startsWith("hexcache/"))),
      );
      emit("makecode/NOTICE.txt", SOFTDEVICE_NOTICE);
      emit(
        "makecode/simulator.html",
        readFileSync(new URL("../host-sdk/compiler/simulator/simulator.html", import.meta.url)),
      );
      const target = JSON.parse(readFileSync(files["target.js"].replace(/js$/, "json"), "utf8"));
      const catalogue = {
        packages: readFolders("packages"),
        examples: readFolders("examples"),
        bundled: Object.fromEntries(
          Object.entries(target.bundledpkgs).map(([name, files]) => [
            name,
            { "pxt.json": files["pxt.json"] },
          ]),
        ),
        boardDefinition: target.simulator.boardDefinition,
      };
      emit("catalogue.json", JSON.stringify(catalogue));
    },
  };
}

/** Makes an extension's folder a package, so that an embedder can serve it as one. */
export function packageConfig(name) {
  return {
    name: "package-config",
    generateBundle() {
      const configs = Object.values(readFolders("packages")).map((files) => JSON.parse(files["pxt.json"]));
      const { description, extension } = configs.find((config) => config.extension.url.includes(`/${name}/`));
      const config = {
        name,
        description,
        dependencies: {},
        files: [],
        extension: { ...extension, url: "index.html" },
      };
      this.emitFile({ type: "asset", fileName: "pxt.json", source: `${JSON.stringify(config, null, 2)}\n` });
    },
  };
}
