import type { ProjectFiles } from "../../host/contracts.js";
import type { DownloadCache } from "../types.js";
import { formatGitHub, isFixed, parseGitHub, parsePackage } from "../../project/libraries/reference.js";

/** The libraries that have been downloaded. What can change upstream is kept only while the compiler lives. */
export class DownloadedLibraries {
  readonly #recent = new Map<string, ProjectFiles>();
  readonly #latestTags = new Map<string, string>();

  constructor(private readonly cache: DownloadCache) {}

  /** The tag that a download found for a repository that was named without one. */
  latestTag(repository: string): string | undefined {
    return this.#latestTags.get(repository.toLowerCase());
  }

  async get(version: string): Promise<ProjectFiles | undefined> {
    const recent = this.#recent.get(version);
    if (recent || !lasts(version)) return recent;
    const stored = parsePackage(await this.cache.get(version));
    if (stored) this.#recent.set(version, stored);
    return stored;
  }

  /** `tag` is the one that was downloaded, where `asked` names none. */
  async keep(asked: string, files: ProjectFiles, tag?: string): Promise<void> {
    const reference = parseGitHub(asked);
    if (reference && tag) this.#latestTags.set(reference.repository.toLowerCase(), tag);
    const version = reference && tag ? formatGitHub({ ...reference, tag }) : asked;
    this.#recent.set(version, files);
    if (lasts(version)) await this.cache.set(version, JSON.stringify(files));
  }
}

/** A shared project whose id starts with S can be updated by its owner. */
function lasts(version: string): boolean {
  return version.startsWith("pub:") ? !version.startsWith("pub:S") : isFixed(parseGitHub(version)?.tag ?? "");
}
