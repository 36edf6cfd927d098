import { readFileSync } from "node:fs";
import { approvedRepositories, readTarget } from "../compiler-target.mjs";
import { readExamples, readPackages } from "../folders.mjs";
import { addingFiles } from "../rollup-plugins.mjs";

/** MakeCode's site serves the pinned commit of each simulator extension on its simulator's origin. */
function simulatorPages() {
  const pages = Object.entries(approvedRepositories()).flatMap(([channel, { simx }]) => {
    const url = `https://trg-microbit.userpxt.io/simx/${channel}/-/${simx?.index ?? "index.html"}`;
    return simx ? [[channel, { url, aspectRatio: simx.aspectRatio }]] : [];
  });
  return Object.fromEntries(pages);
}

/** For the head of the demo's page, which can show nothing without that file. */
export const CATALOGUE_LINK = '<link rel="preload" href="catalogue.json" as="fetch" crossorigin />';

/** Adds to the demo page the list of its examples and packages, and the shortest page that embeds the host. */
export function demoAssets() {
  return addingFiles("demo-assets", () => {
    const catalogue = {
      packages: readPackages(),
      examples: readExamples(),
      embeddingPage: readFileSync("demo-host/editor/welcome/ten-lines.html", "utf8").trimEnd(),
      simulatorPages: simulatorPages(),
      bundled: Object.fromEntries(
        Object.entries(readTarget().bundledpkgs).map(([name, files]) => [
          name,
          { "pxt.json": files["pxt.json"] },
        ]),
      ),
    };
    // `makedock dev` and `makedock site` put a school's libraries in the second.
    return { "catalogue.json": JSON.stringify(catalogue), "libraries.json": "[]" };
  });
}

/** Makes an extension's folder a package, so that an embedder can serve it as one. */
export function packageConfig(name) {
  return addingFiles("package-config", () => {
    const configs = Object.values(readPackages()).map((files) => JSON.parse(files["pxt.json"]));
    const { description, extension } = configs.find((config) => config.extension?.url.includes(`/${name}/`));
    const config = {
      name,
      description,
      dependencies: {},
      files: [],
      extension: { ...extension, url: "index.html" },
    };
    return { "pxt.json": `${JSON.stringify(config, null, 2)}\n` };
  });
}
