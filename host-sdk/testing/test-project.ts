import type { ProjectFiles } from "../host/contracts.js";

/** The packages that MakeCode gives a new project. */
export const NEW_PROJECT = ["core", "radio", "microphone"];

/** The files, with a `pxt.json` that lists them and these packages, unless they have one. */
export function withConfig(files: Readonly<ProjectFiles>, packages: readonly string[]): ProjectFiles {
  const dependencies = Object.fromEntries(packages.map((name) => [name, "*"]));
  const config = { name: "test", dependencies, files: Object.keys(files) };
  return { "pxt.json": JSON.stringify(config, null, 4), ...files };
}
