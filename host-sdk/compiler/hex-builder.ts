import {
  MakeDockError,
  type BoardVersion,
  type Builder,
  type OperationOptions,
  type ProjectFiles,
} from "makedock/host";
import { editConfig } from "makedock/project";
import type { RemoteCompiler } from "./start-compiler.js";
import type { Download, Packages } from "./types.js";

/** The demo's own shield library has no display drivers, so a board gets the real one. */
const SHIELD = { name: "display-shield", upstream: "github:microbit-apps/display-shield#v1.1.3" };
const V2_ONLY = [SHIELD.name, "bitmap"];

export interface BuilderTools {
  offline: RemoteCompiler;
  packages: Packages;
  /** Asks the user. Gives a compiler that may use MakeCode's services, or undefined if they decline. */
  goOnline(needed: string, signal?: AbortSignal): Promise<RemoteCompiler | undefined>;
}

function describeDownload({ kind, packages }: Download): string {
  return kind === "library"
    ? `the library ${packages.join(", ")} from GitHub`
    : `a native runtime for ${packages.join(", ")}`;
}

function forBoard(files: Readonly<ProjectFiles>, board?: BoardVersion): ProjectFiles {
  const config = editConfig(files["pxt.json"] ?? "{}", ({ dependencies }) => {
    const needsV2 = V2_ONLY.find((name) => name in dependencies);
    if (needsV2 && board === "V1") {
      throw new MakeDockError(
        "wrong-board",
        `The package ${needsV2} needs a micro:bit V2, and the connected board is a V1. Choose another board, or remove it under Packages.`,
      );
    }
    if (dependencies[SHIELD.name]?.startsWith("github:") === false)
      dependencies[SHIELD.name] = SHIELD.upstream;
  });
  return { ...files, "pxt.json": config };
}

/** Builds a hex with MakeCode's compiler, and goes online only for what is not at hand. */
export class HexBuilder implements Builder {
  constructor(private readonly tools: BuilderTools) {}

  async build(
    files: Readonly<ProjectFiles>,
    { board, signal, onProgress }: OperationOptions & { board?: BoardVersion } = {},
  ): Promise<string> {
    const request = { files: forBoard(files, board), packages: this.tools.packages, native: true };
    let result = await this.tools.offline.compile(request);
    if (result.missing) {
      const needed = describeDownload(result.missing);
      onProgress?.({ stage: "permission" });
      const online = await this.tools.goOnline(needed, signal);
      if (!online)
        throw new MakeDockError(
          "build-failed",
          `Nothing was flashed: the program needs ${needed}, which only MakeCode's servers have.`,
        );
      onProgress?.({ stage: "building" });
      result = await online.compile(request).finally(() => online.stop());
    }
    const { output, problems, missing } = result;
    if (output) return output;
    const errors = problems
      .filter(({ severity }) => severity === "error")
      .map(({ file, line, message }) => `${file}, line ${line}: ${message}`);
    throw new MakeDockError(
      "build-failed",
      missing
        ? `Nothing was flashed: the program needs ${describeDownload(missing)}, and MakeCode's servers could not be reached.`
        : `The program does not compile.\n${errors.slice(0, 5).join("\n")}`,
    );
  }
}
