import type { ProjectFiles } from "makedock/host";
import { editConfig, type PackageConfig } from "makedock/project";
import type { SimxPage } from "makedock/simx";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import { readDevSettings } from "../../cli/dev/settings.js";

/** The files of each package or example, by its name. */
export type Packages = Record<string, ProjectFiles>;

/** What the demo has at hand. */
export interface Catalogue {
  /** The demo's own packages, and the one being written. Their extensions' URLs are absolute. */
  packages: Packages;
  examples: Packages;
  /** Only the `pxt.json` of each of MakeCode's packages. */
  bundled: Packages;
  /** Where frames load from: another site under `makedock dev`, or else the page's own folder. */
  frameBase: string;
  authorPackage?: string;
  /** The simulator extensions that MakeCode lists, and the one being written, by channel. */
  simulatorPages: Record<string, SimxPage>;
  authorChannel?: string;
  /** The shortest page that embeds the host. */
  embeddingPage: string;
}

/** Empty while the file is half typed. */
export function configOf(
  files: Readonly<ProjectFiles> | undefined,
): Partial<PackageConfig> & { demo?: { open?: string; boards?: unknown } } {
  return looseConfig(files);
}

/** The change to a project that edits its `pxt.json`, which is made if there is none. */
export function configChange(
  files: Readonly<ProjectFiles>,
  edit: (config: PackageConfig) => void,
): ProjectFiles {
  return { "pxt.json": editConfig(files["pxt.json"] ?? "{}", edit) };
}

/** Every package that a project can name without a library. */
export const packagesAtHand = ({ packages, bundled }: Catalogue): Packages => ({ ...packages, ...bundled });

/** Fetches the demo's packages and examples, and adds the extension that is being written. */
export async function loadCatalogue(): Promise<Catalogue> {
  const response = await fetch("catalogue.json", { signal: AbortSignal.timeout(30_000) });
  const catalogue = (await response.json()) as Catalogue;
  const settings = readDevSettings();
  const frameBase = new URL(location.pathname, settings?.frameOrigin ?? location.origin).href;
  for (const files of Object.values(catalogue.packages)) {
    files["pxt.json"] = editConfig(files["pxt.json"]!, ({ extension }) => {
      if (extension?.url) extension.url = new URL(extension.url, frameBase).href;
    });
  }
  const author = settings?.authorPackage;
  if (author) catalogue.packages[author.name] = author.files;
  if (author?.simx) catalogue.simulatorPages[author.simx.channel] = author.simx;
  return { ...catalogue, frameBase, authorPackage: author?.name, authorChannel: author?.simx?.channel };
}
