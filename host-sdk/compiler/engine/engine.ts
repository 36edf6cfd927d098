import type { BoardVersion } from "../../../protocol/data.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import { Queue } from "../../../protocol/support/queue.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Answers, Cursor } from "../help-types.js";
import type { LibraryFinder } from "../../project/libraries/copies.js";
import type { Gathered } from "../../project/libraries/gather.js";
import { LibraryStore } from "../libraries/library-store.js";
import { dependenciesOf, type Dependency } from "../../project/libraries/reference.js";
import type { UpgradeRules } from "../../project/libraries/rules.js";
import { gatherWithShield, projectPalette, usesOurShield } from "../libraries/shield.js";
import { V2_ONLY } from "../libraries/substitutes.js";
import { withSourceLength } from "../../project/archive/hex-records.js";
import { packSource } from "../../project/archive/pack-source.js";
import {
  configProblem,
  type CodeProblem,
  type Missing,
  type MissingRuntime,
  type Packages,
  type SimulatorProgram,
  type Target,
} from "../types.js";
import { packLiterals } from "./bmp-literals.js";
import { LanguageService } from "./language/language-service.js";
import { loadPxt, type Environment } from "./load-pxt.js";
import { packageTree } from "./package-tree.js";
import { toPlace, toProblem } from "./problems.js";
import type { MakeCode, PxtCompileOptions, PxtMainPackage } from "./pxt-api.js";
import { readRecordsQuickly } from "./quick-records.js";
import { nativePackages, Runtimes } from "./runtimes/runtime-store.js";
import { WarmCompiler } from "./warm-compiler.js";

/** pxt's names for the two boards. */
const VARIANTS = { V1: "mbdal", V2: "mbcodal" };
const PROGRAM_TOO_BIG = 9283;

/** What `index.json` among the assets holds. */
interface AssetIndex {
  packages: Packages;
  rules: UpgradeRules;
  runtimes: string[];
}

export interface CompileRequest {
  files: Readonly<ProjectFiles>;
  target: Target;
}

/** Has a `program` or a `hex`, unless there is an error, something is `missing` or the board is `ruledOutBy`. */
export interface CompileResult {
  program?: SimulatorProgram;
  hex?: string;
  problems: CodeProblem[];
  missing?: Missing;
  /** A package that does not run on the board that was asked for. */
  ruledOutBy?: string;
}

interface Loaded {
  main: PxtMainPackage;
  options: PxtCompileOptions;
  gathered: Gathered;
}

/** MakeCode's own compiler, without a network. It is not re-entrant, so requests wait their turn. */
export class Engine {
  readonly #compiler: WarmCompiler;
  readonly #language: LanguageService;
  readonly #runtimes: Runtimes;
  readonly #downloaded: LibraryStore;
  readonly #queue = new Queue();

  private constructor(
    private readonly makecode: MakeCode,
    private readonly index: AssetIndex,
    environment: Environment,
    private readonly supplied?: LibraryFinder,
  ) {
    readRecordsQuickly(makecode.pxtc);
    this.#compiler = new WarmCompiler(makecode);
    this.#language = new LanguageService(makecode);
    this.#runtimes = new Runtimes(makecode.pxt, environment, index.runtimes);
    this.#downloaded = new LibraryStore(environment.cache);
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
    return this.#queue
      .run(() => this.#compile(request))
      .catch((error: unknown) => ({
        problems: [configProblem(error instanceof Error ? error.message : String(error))],
      }));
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
        const loaded = await this.#load({ files, target: "simulator" });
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
    const loaded = await this.#load(request);
    if ("problems" in loaded) return loaded;
    const result =
      request.target === "simulator" ? this.#forSimulator(loaded) : await this.#forBoard(loaded, request);
    const remarks = loaded.gathered.remarks.map((remark) => configProblem(remark, "info"));
    const isNew = ({ message }: CodeProblem): boolean =>
      result.problems.every((old) => old.message !== message);
    return { ...result, problems: [...result.problems, ...remarks.filter(isNew)] };
  }

  /** Gives a result at once if the project cannot be compiled as things are. */
  async #load({ files, target }: CompileRequest): Promise<Loaded | CompileResult> {
    const { pxt } = this.makecode;
    const needsV2 = dependenciesOf(files).find(({ name }) => V2_ONLY.includes(name));
    if (target === "V1" && needsV2) return { problems: [], ruledOutBy: needsV2.name };

    const gathered = await this.#gather(files, target);
    if (gathered.faults[0]) throw gathered.faults[0];
    if (gathered.missing.length > 0) {
      const packages = gathered.missing.map(({ name }) => name);
      return { problems: [], missing: { kind: "library", packages, libraries: gathered.missing } };
    }

    this.#selectVariant(target);
    const runtimes: MissingRuntime[] = [];
    const host = new pxt.SimpleHost(packageTree(files, gathered.libraries));
    host.getHexInfoAsync = async (runtime) => {
      const found = await this.#runtimes.find(runtime);
      if (!found?.hex) runtimes.push({ sha: runtime.sha, compileData: runtime.compileData });
      return found;
    };
    const main = new pxt.MainPackage(host);
    main.filesToBePublishedAsync = async () => ({});
    await main.loadAsync();
    const ruledOutBy = target === "V1" || target === "V2" ? packageThatRulesOut(main, target) : undefined;
    if (ruledOutBy) return { problems: [], ruledOutBy };

    const isNative = target !== "simulator";
    const options = await main.getCompileOptionsAsync({ ...main.getTargetOptions(), isNative });
    const absent = options.sourceFiles.find((file) => typeof options.fileSystem[file] !== "string");
    if (absent) throw new Error(`pxt.json lists ${absent}, but there is no such file.`);
    if (runtimes.length > 0) {
      return { problems: [], missing: { kind: "runtime", packages: nativePackages(main), runtimes } };
    }
    pxt.patchTS(main.targetVersion(), options);
    pxt.patchPY(main.targetVersion(), options);
    if (usesOurShield(gathered)) {
      // pxt settles this one before it has read the packages' palettes.
      options.jres.__palette!.data = projectPalette(files, gathered);
      const problems = packLiterals(this.makecode.ts, options);
      if (problems.length > 0) return { problems };
    }
    return { main, options, gathered };
  }

  #gather(files: Readonly<ProjectFiles>, target: Target): Promise<Gathered> {
    const { patching, appTarget } = this.makecode.pxt;
    const madeWith = (looseConfig(files).targetVersions as { target?: unknown } | undefined)?.target;
    const isBundled = ({ name, version }: Dependency): boolean =>
      Object.hasOwn(appTarget.bundledpkgs, name) ||
      patching.upgradePackageReference(madeWith, name, version) !== name;
    const { packages, rules } = this.index;
    const { supplied } = this;
    return gatherWithShield(files, target, {
      packages,
      rules,
      isBundled,
      supplied,
      downloaded: this.#downloaded,
    });
  }

  /** Without a variant, pxt works through both boards, even for the simulator. It also forgets the last project. */
  #selectVariant(target: Target): void {
    const { pxt } = this.makecode;
    const variant = target === "universal" ? null : VARIANTS[target === "simulator" ? "V2" : target];
    const exists = variant && pxt.appTarget.variants?.[variant];
    pxt.setAppTargetVariant(exists ? variant : null, { temporary: true, force: true });
  }

  #forSimulator({ options }: Loaded): CompileResult {
    const { pxt, pxtc } = this.makecode;
    // With these, the running program knows which of the user's statements it is in.
    const marked = { ...options, breakpoints: true, justMyCode: true };
    const { success, diagnostics, outfiles, breakpoints = [] } = this.#compiler.compile(marked);
    const problems = diagnostics.map((diagnostic) => toProblem(pxtc, diagnostic));
    if (!success) return { problems };
    const statements = Object.fromEntries(
      breakpoints.filter(({ id }) => id > 0).map((place) => [place.id, toPlace(place)]),
    );
    const { boardDefinition } = pxt.appTarget.simulator;
    return { problems, program: { code: outfiles["binary.js"]!, boardDefinition, statements } };
  }

  async #forBoard({ main, options, gathered }: Loaded, request: CompileRequest): Promise<CompileResult> {
    const { pxt, pxtc } = this.makecode;
    const source = packSource(request.files, gathered.libraries, main.getPreferredEditor(), pxt.appTarget);
    const { success, diagnostics, outfiles } = this.#compiler.compile({ ...options, ...source.forPxt });
    if (request.target === "universal" && diagnostics.some(({ code }) => code === PROGRAM_TOO_BIG)) {
      const result = await this.#compile({ ...request, target: "V2" });
      const remark = configProblem(
        "The program is too large for a micro:bit V1, so the hex is for a V2.",
        "info",
      );
      return result.hex ? { ...result, problems: [...result.problems, remark] } : result;
    }
    const problems = diagnostics.map((diagnostic) => toProblem(pxtc, diagnostic));
    if (!success) return { problems };
    if (source.remark) problems.push(configProblem(source.remark, "info"));
    return { problems, hex: withSourceLength(outfiles["binary.hex"]!, source.length) };
  }
}

function packageThatRulesOut(main: PxtMainPackage, board: BoardVersion): string | undefined {
  const rulingOut = main
    .sortedDeps()
    .filter(({ config }) => config.disablesVariants?.includes(VARIANTS[board]));
  // The last is nearest to the project, and so the one that the user added.
  return rulingOut.at(-1)?.id;
}

/** What is called across a worker's boundary. */
export type EngineApi = Pick<Engine, "compile" | "help" | "keepLibrary" | "keepRuntime">;
