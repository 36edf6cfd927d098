import { writeFileSync } from "node:fs";
import { readApi } from "./api.mjs";
import { elementsManifest } from "./manifest.mjs";
import { referencePage } from "./page.mjs";

/** Writes the reference and the custom elements manifest from the declarations in `dist/types/`. */
export function writeReference() {
  const api = readApi();
  writeFileSync("dist/reference.md", referencePage(api));
  writeFileSync("dist/custom-elements.json", `${JSON.stringify(elementsManifest(api), null, 2)}\n`);
}
