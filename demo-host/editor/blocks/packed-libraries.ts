import { projectInHex } from "makedock/compiler";
import type { Builder, Project, ProjectFiles } from "makedock/host";
import { configOf } from "../app/catalogue.js";

const PACKED = "_packaged-extensions.json";

/** Whether the project depends on a library from GitHub, or on a shared MakeCode project. */
export const usesWebLibraries = (files: Readonly<ProjectFiles>): boolean =>
  Object.values(configOf(files).dependencies ?? {}).some((version) => /^(github|pub):/.test(version));

/**
 * Adds to the project the libraries that it only names, as most repositories and older hexes do. The editor downloads
 * nothing, but the builder does once the user agrees, and packs them into its hex.
 */
export async function packLibraries(project: Project, builder: Builder): Promise<void> {
  const hex = await builder.build(await project.files(), { board: "V2" });
  const packed = (await projectInHex(hex))[PACKED];
  if (packed) await project.update(() => ({ [PACKED]: packed }));
}
