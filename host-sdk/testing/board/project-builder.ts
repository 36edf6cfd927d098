import type { BoardVersion } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { Queue } from "../../../protocol/support/queue.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { CompilerOptions, LibrarySource, MakeCodeCompiler } from "../../compiler/index.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { MicroPythonBuilder, MicroPythonOptions } from "../../micropython/index.js";
import { programOf } from "../../project/program.js";
import { NEW_PROJECT, withConfig } from "../test-project.js";

/** What building takes: the compiler's options for MakeCode, and the firmware for MicroPython. */
export interface BuilderOptions extends Pick<CompilerOptions, "assets" | "libraries">, MicroPythonOptions {}

/** Where `makedock create` puts the compiler, which is too large for the extension's own copy of MakeDock. */
const BESIDE_EXTENSION = ".makedock/compiler";

// A compiler takes seconds to start, so all boards share it. They take turns, each with its own libraries.
const compilers = new Map<string, Promise<MakeCodeCompiler>>();
const builds = new Queue();
let currentLibraries: LibrarySource = () => [];

async function startCompiler(given: BuilderOptions["assets"]): Promise<MakeCodeCompiler> {
  const { MakeCodeCompiler } = await import("../../compiler/index.js");
  const isBeside = globalThis.process?.getBuiltinModule?.("node:fs").existsSync(BESIDE_EXTENSION);
  const assets = given ?? (isBeside ? BESIDE_EXTENSION : undefined);
  const libraries: LibrarySource = (wanted) => currentLibraries(wanted);
  return MakeCodeCompiler.start({ assets, libraries }).catch((cause: Error & { code?: string }) => {
    if (given || cause.code !== "ENOENT") throw cause;
    const message = "MakeCode's compiler is not here. Copy the dist/ of a whole MakeDock to .makedock/.";
    throw new MakeDockError("unsupported", message, { cause });
  });
}

/** Builds a project of either kind, and loads only the builder that it needs. */
export class ProjectBuilder {
  #python?: MicroPythonBuilder;
  #libraries?: LibrarySource;

  constructor(private readonly options: BuilderOptions) {}

  /** The package named `extension` counts as empty, unless the project or the libraries have it. */
  async build(files: Readonly<ProjectFiles>, board: BoardVersion, extension?: string): Promise<string> {
    const { assets, firmware, libraries = () => [] } = this.options;
    if (programOf(files).language === "micropython") {
      const { MicroPythonBuilder } = await import("../../micropython/index.js");
      return (this.#python ??= new MicroPythonBuilder({ firmware })).build(files, { board });
    }
    const key = String(assets);
    if (!compilers.has(key)) compilers.set(key, startCompiler(assets));
    const compiler = await compilers.get(key)!;
    const { librarySource } = await import("../../project/archive/read-libraries.js");
    const source = (this.#libraries ??= await librarySource(libraries));
    return builds.run(() => {
      currentLibraries = async (wanted) => {
        const copies = await source(wanted);
        const isThere = copies.some((copy) => looseConfig(copy.files).name === extension);
        if (!extension || wanted.name !== extension || isThere) return copies;
        const config = { name: extension, dependencies: {}, files: [] };
        return [{ path: extension, files: { "pxt.json": JSON.stringify(config) } }];
      };
      return compiler.build(withConfig(files, NEW_PROJECT), { board });
    });
  }
}
