import type { RequestBody } from "../../../protocol/actions.js";
import type { ExtensionFiles } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { fileStem } from "../../../protocol/file-names.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { languageOf } from "../../project/program.js";
import type { FileChanges, ProjectFiles } from "../contracts.js";
import { CONFIG_FILE, extendConfig, readConfig, type ProjectConfig } from "./project-config.js";

type Kind = keyof ExtensionFiles;

const KINDS: readonly Kind[] = ["code", "json", "jres", "asm", "py"];
const EDITORS_OWN = /^(main|pxt|tsconfig)$/i;

/**
 * Decides which files of a project are one extension's. A file is, if `pxt.json` records it so. MakeCode keeps no
 * such record, so unrecorded files count as the extension's only beside a `.json` or `.jres` of its name, and
 * only if the project depends on the package or the extension has read them. All others are the user's.
 */
export class FileOwnership {
  readonly names: Record<Kind, string>;
  readonly #reserved: boolean;
  #hasRead = false;
  /** Reads are frequent, and the config seldom changes. */
  #lastConfig?: ProjectConfig;

  constructor(private readonly extension: string) {
    const stem = fileStem(extension);
    this.#reserved = EDITORS_OWN.test(stem);
    this.names = {
      code: `${stem}.ts`,
      json: `${stem}.json`,
      jres: `${stem}.jres`,
      asm: `${stem}.asm`,
      py: `${stem}.py`,
    };
  }

  /** Files of others are left out. So are unrecorded ones, unless `mayReadUserCode` or the package vouches for them. */
  read(project: Readonly<ProjectFiles>, mayReadUserCode: boolean): ExtensionFiles {
    const found: ExtensionFiles = {};
    if (this.#reserved) return found;
    const config = this.#readableConfig(project);
    this.#hasRead ||= mayReadUserCode;
    for (const kind of KINDS) {
      const name = this.names[kind];
      if (project[name] === undefined) continue;
      // Without the record, answering "no files" would make the extension start afresh.
      const owner = (config ?? (mayReadUserCode ? undefined : readConfig(project)))?.owners[name];
      const visible =
        owner === undefined
          ? mayReadUserCode || (config && this.#inherits(project, config))
          : owner === this.extension;
      if (visible) found[kind] = project[name];
    }
    return found;
  }

  /**
   * The changes that carry out a write.
   * @throws a `MakeDockError`, and so changes nothing, if any part of it cannot be done.
   */
  planWrite(project: Readonly<ProjectFiles>, body: RequestBody<"extwritecode">): FileChanges {
    const config = readConfig(project);
    const changes: FileChanges = {};
    for (const kind of KINDS) {
      const content = body[kind];
      if (typeof content !== "string") continue;
      const name = this.names[kind];
      // MakeCode would compile a module that is meant for MicroPython.
      if (kind === "py" && (languageOf(project) !== "micropython" || (!content && !(name in project))))
        continue;
      const holder = this.#otherHolder(project, config, name, content);
      if (holder) {
        throw new MakeDockError(
          "conflict",
          english(
            str`"${this.extension}" cannot write ${name}, which belongs to ${holder}. Rename the file or the package.`,
          ),
        );
      }
      changes[name] = content;
    }
    const storedJson = project[this.names.json] ?? "";
    if (body.expectedJson !== undefined && body.expectedJson !== storedJson && body.json !== storedJson) {
      throw new MakeDockError(
        "conflict",
        english(str`${this.names.json} has changed since the extension read it.`),
      );
    }

    // Recording the data file ends the inheritance, so its companions are recorded with it.
    const inherited = this.#inherits(project, config)
      ? Object.values(this.names).filter((name) => name in project && config.owners[name] === undefined)
      : [];
    const owned = [...new Set([...Object.keys(changes), ...inherited])];
    const extended = extendConfig(config, this.extension, owned, body.dependencies ?? {});
    return extended === undefined ? changes : { ...changes, [CONFIG_FILE]: extended };
  }

  #otherHolder(
    project: Readonly<ProjectFiles>,
    config: ProjectConfig,
    name: string,
    content: string,
  ): string | undefined {
    if (this.#reserved) return english("the editor");
    // Two names that differ only in case are one file on most disks.
    const existing =
      name in project
        ? name
        : Object.keys(project).find((other) => other.toLowerCase() === name.toLowerCase());
    if (existing === undefined) return undefined;
    const owner = config.owners[existing];
    if (owner !== undefined)
      return owner === this.extension ? undefined : english(str`the extension "${String(owner)}"`);
    const nothingIsLost = project[existing] === "" || project[existing] === content;
    return existing === name && (nothingIsLost || this.#inherits(project, config))
      ? undefined
      : english("the user");
  }

  #inherits(project: Readonly<ProjectFiles>, config: ProjectConfig): boolean {
    const hasData = [this.names.json, this.names.jres].some(
      (name) => project[name] && config.owners[name] === undefined,
    );
    return (
      hasData && !this.#reserved && (this.#hasRead || Object.hasOwn(config.dependencies, this.extension))
    );
  }

  /** A config that the user is halfway through editing need not stop a read. */
  #readableConfig(project: Readonly<ProjectFiles>): ProjectConfig | undefined {
    try {
      if (!this.#lastConfig || this.#lastConfig.text !== project[CONFIG_FILE])
        this.#lastConfig = readConfig(project);
      return this.#lastConfig;
    } catch {
      return undefined;
    }
  }
}
