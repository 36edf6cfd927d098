import { Queue } from "../../../protocol/support/queue.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { runtimeOfProject } from "../../project/archive/hex-runtime.js";
import type { LibraryFinder } from "../../project/libraries/copies.js";
import { dependenciesOf, versionsIn } from "../../project/libraries/reference.js";
import type { UpgradeRules } from "../../project/libraries/rules.js";
import type { Answers, Cursor } from "../help-types.js";
import { DownloadedLibraries } from "../libraries/downloaded-libraries.js";
import { configProblem, type Packages } from "../types.js";
import type { CompileRequest, CompileResult } from "./engine-types.js";
import { ConfigFault, placeInConfig } from "./failures/config-faults.js";
import { isStackOverflow, tooDeep } from "./failures/overgrown-source.js";
import { HexBuilder } from "./hex-builder.js";
import { LanguageService } from "./language/language-service.js";
import { loadPxt, type Environment } from "./load-pxt.js";
import { usedParts } from "./parts.js";
import { toPlace, toProblem } from "./problems.js";
import { ProjectLoader, type Loaded } from "./project-loader.js";
import type { MakeCode } from "./pxt-api.js";
import { readRecordsQuickly } from "./quick-records.js";
import { EXACT_RUNTIME, RuntimeChoice } from "./runtimes/runtime-choice.js";
import { RuntimeStore } from "./runtimes/runtime-store.js";
import { StockRuntimes } from "./runtimes/stock-runtimes.js";
import { WarmCompiler } from "./warm-compiler.js";

/** What `index.json` among the assets holds. */
interface AssetIndex {
  packages: Packages;
  rules: UpgradeRules;
  runtimes: string[];
}

/** MakeCode's own compiler, without a network. It is not re-entrant, so requests wait their turn. */
export class Engine {
  readonly #compiler: WarmCompiler;
  readonly #builder: HexBuilder;
  readonly #language: LanguageService;
  readonly #loader: ProjectLoader;
  readonly #runtimes: RuntimeStore;
  readonly #stock: StockRuntimes;
  readonly #downloaded: DownloadedLibraries;
  readonly #queue = new Queue();

  private constructor(
    private readonly makecode: MakeCode,
    index: AssetIndex,
    environment: Environment,
    supplied?: LibraryFinder,
  ) {
    readRecordsQuickly(makecode.pxtc);
    this.#compiler = new WarmCompiler(makecode);
    this.#builder = new HexBuilder(makecode, this.#compiler, index.packages);
    this.#language = new LanguageService(makecode);
    this.#runtimes = new RuntimeStore(makecode.pxt, environment, index.runtimes);
    this.#stock = new StockRuntimes(makecode.pxt);
    this.#downloaded = new DownloadedLibraries(environment.cache);
    const { packages, rules } = index;
    this.#loader = new ProjectLoader(makecode, { packages, rules, supplied, downloaded: this.#downloaded });
  }

  /** `packages` are the caller's, and win over MakeDock's own. */
  static async load(
    environment: Environment,
    packages: Packages = {},
    supplied?: LibraryFinder,
  ): Promise<Engine> {
    const [makecode, text] = await Promise.all([loadPxt(environment), environment.readAsset("index.json")]);
    const index = JSON.parse(text) as AssetIndex;
    return new Engine(
      makecode,
      { ...index, packages: { ...index.packages, ...packages } },
      environment,
      supplied,
    );
  }

  /** Never rejects: whatever is wrong with a project is among the `problems`. */
  compile(request: CompileRequest): Promise<CompileResult> {
    return this.#queue.run(async () => {
      const result = await this.#compile(request).catch((error: unknown) => {
        const place = placeInConfig(request.files, error instanceof ConfigFault ? error.path : []);
        return {
          problems: [{ ...configProblem(error instanceof Error ? error.message : String(error)), ...place }],
        };
      });
      if (!result.problems.some(({ message }) => isStackOverflow(message))) return result;
      this.#compiler.reset();
      const deepest = tooDeep(this.makecode.ts, { ...this.#loader.lastSources, ...request.files });
      return deepest ? { problems: [deepest] } : result;
    });
  }

  /** Gives nothing for a project that cannot be loaded: `compile` tells why. */
  help(
    question: keyof Answers,
    files: Readonly<ProjectFiles>,
    cursor: Cursor,
  ): Promise<Answers[keyof Answers] | undefined> {
    return this.#queue
      .run(async () => {
        const text = files[cursor.file];
        const loaded = await this.#loader.load({ files, target: "simulator" });
        if (text === undefined || "problems" in loaded) return undefined;
        return this.#language.answer(question, loaded.options, cursor, text);
      })
      .catch(() => undefined);
  }

  keepLibrary(asked: string, files: ProjectFiles, tag?: string): Promise<void> {
    return this.#downloaded.keep(asked, files, tag);
  }

  keepRuntime(sha: string, hex: string): Promise<void> {
    return this.#runtimes.keep(sha, hex);
  }

  async #compile(request: CompileRequest): Promise<CompileResult> {
    const loaded = await this.#loader.load(request);
    if ("problems" in loaded) return loaded;
    if (request.target === "simulator") {
      const configs = [...loaded.gathered.libraries].map(
        ([name, { files }]) => [name, { "pxt.json": files["pxt.json"]! }] as const,
      );
      return {
        ...withRemarks(this.#forSimulator(request, loaded), loaded),
        packages: Object.fromEntries(configs),
      };
    }
    const ours = { loaded, runtimes: await this.#chooseRuntimes(request, loaded) };
    const chosen =
      (ours.runtimes.isFromHex ? undefined : await this.#withoutSubstitutes(request, loaded)) ?? ours;
    return withRemarks(this.#builder.build(request.files, chosen.loaded, chosen.runtimes), chosen.loaded);
  }

  /** A hex's runtime may have the C++ of a library that one of ours stands in for. It then fits only that library. */
  async #withoutSubstitutes(
    request: CompileRequest,
    { gathered }: Loaded,
  ): Promise<{ loaded: Loaded; runtimes: RuntimeChoice } | undefined> {
    const hasSubstitute = [...gathered.libraries.values()].some(({ isSubstitute }) => isSubstitute);
    if (!hasSubstitute || !runtimeOfProject(request.files)) return undefined;
    const loaded = await this.#loader.load(request, { usesUpstream: true });
    if ("problems" in loaded) return undefined;
    const runtimes = await this.#chooseRuntimes(request, loaded);
    return runtimes.isFromHex ? { loaded, runtimes } : undefined;
  }

  #chooseRuntimes({ files }: CompileRequest, { main, runtimes }: Loaded): Promise<RuntimeChoice> {
    const sources = {
      pxt: this.makecode.pxt,
      store: this.#runtimes,
      stock: this.#stock,
      fromHex: runtimeOfProject(files),
      wantsExact: dependenciesOf(files).some(({ name }) => name === EXACT_RUNTIME),
    };
    return RuntimeChoice.make(sources, runtimes, main);
  }

  #forSimulator({ files }: CompileRequest, { main, options }: Loaded): CompileResult {
    const { pxt, pxtc } = this.makecode;
    // With these, the running program knows which of the user's statements it is in.
    const marked = {
      ...options,
      breakpoints: true,
      justMyCode: true,
      computeUsedSymbols: true,
      computeUsedParts: true,
    };
    const result = this.#compiler.compile(marked);
    const { success, diagnostics, outfiles, breakpoints = [] } = result;
    const problems = diagnostics.map((diagnostic) => toProblem(pxtc, diagnostic));
    if (!success) return { problems };
    const statements = Object.fromEntries(
      breakpoints.filter(({ id }) => id > 0).map((place) => [place.id, toPlace(place)]),
    );
    const { boardDefinition } = pxt.appTarget.simulator;
    return {
      problems,
      program: {
        code: outfiles["binary.js"]!,
        boardDefinition,
        parts: usedParts(result, main, boardDefinition),
        statements,
        dependencies: versionsIn(files),
      },
    };
  }
}

function withRemarks(result: CompileResult, { gathered }: Loaded): CompileResult {
  const remarks = gathered.remarks.map((remark) => configProblem(remark, "info"));
  return { ...result, problems: [...result.problems, ...remarks] };
}

/** What is called across a worker's boundary. */
export type EngineApi = Pick<Engine, "compile" | "help" | "keepLibrary" | "keepRuntime">;
