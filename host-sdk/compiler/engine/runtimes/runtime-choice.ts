import type { BoardVersion } from "../../../../protocol/data.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { firstFew } from "../../../../protocol/support/localize/first-few.js";
import { templateLines, type HexRuntime } from "../../../project/archive/hex-runtime.js";
import type { Missing } from "../../types.js";
import type {
  Pxt,
  PxtCompileOptions,
  PxtDiagnostic,
  PxtLinkedRuntime,
  PxtMainPackage,
  PxtRuntimeInfo,
} from "../pxt-api.js";
import { nameOf, nativeFiles } from "./native-packages.js";
import { whyUnfit } from "./runtime-from-hex.js";
import type { RuntimeStore } from "./runtime-store.js";
import type { StandIn, StockRuntimes } from "./stock-runtimes.js";

/** pxt's names for the two boards. */
export const VARIANTS = { V1: "mbdal", V2: "mbcodal" } as const;

/** A package without files. A project that has it gets no stand-in. */
export const EXACT_RUNTIME = "makecode-runtime";

const NAMED_IN_MESSAGE = 3;

/** Where a build's runtimes may come from. */
export interface RuntimeSources {
  pxt: Pxt;
  store: RuntimeStore;
  stock: StockRuntimes;
  /** What the project's own hex brought. */
  fromHex?: HexRuntime;
  /** The project asks for its own C++ to be built, whatever it calls. */
  wantsExact: boolean;
}

interface Choice extends Pick<PxtLinkedRuntime, "sha" | "functions" | "hexinfo"> {
  wanted: PxtRuntimeInfo;
  standIn?: StandIn;
  isFromHex?: boolean;
  /** Why the runtime from the project's hex was passed over. */
  unfit?: string;
}

const distinct = (texts: string[]): string[] => [...new Set(texts)];

const listed = (texts: string[]): string[] => firstFew(distinct(texts), NAMED_IN_MESSAGE);

/**
 * The native runtime for each board of one build. In order of preference it is the very one that the project asks
 * for, the one from the project's hex, or a prebuilt one that stands in for it.
 */
export class RuntimeChoice {
  private constructor(
    private readonly sources: RuntimeSources,
    private readonly choices: Choice[],
  ) {}

  static async make(
    sources: RuntimeSources,
    wanted: PxtRuntimeInfo[],
    main: PxtMainPackage,
  ): Promise<RuntimeChoice> {
    const choices = [];
    for (const one of wanted) choices.push(await choose(sources, one, main));
    return new RuntimeChoice(sources, choices);
  }

  get isFromHex(): boolean {
    return this.choices.some(({ isFromHex }) => isFromHex);
  }

  /** The version of MakeCode that the runtimes are from, where that is not ours. */
  get makecodeVersion(): string | undefined {
    return this.isFromHex ? this.sources.fromHex?.makecode : undefined;
  }

  /** What the user should know of a hex that was built on these. */
  get remarks(): string[] {
    const leftOut = distinct(this.#standIns.flatMap(({ leftOut }) => leftOut.map(nameOf)));
    const remarks = [];
    if (this.isFromHex)
      remarks.push(english("This is built on the native runtime that came in the project's hex."));
    if (leftOut.length > 0) {
      remarks.push(
        english(
          str`The C++ of {${leftOut}, list} was left out, as the program needs none of its functions. Anything that it does by itself will not happen. To have it built online, add the package ${EXACT_RUNTIME}.`,
        ),
      );
    }
    return remarks;
  }

  /** Puts the runtimes into pxt's options. pxt uses up the lists of functions, so each compile needs this anew. */
  linked(options: PxtCompileOptions): PxtCompileOptions {
    const link = (extinfo: PxtLinkedRuntime): PxtLinkedRuntime => {
      const { sha, functions, hexinfo } = this.choices.find(
        ({ wanted }) => wanted.appVariant === extinfo.appVariant,
      )!;
      return { ...extinfo, sha, hexinfo, functions: functions.map((one) => ({ ...one })) };
    };
    const otherMultiVariants = options.otherMultiVariants.map((other) => ({
      ...other,
      extinfo: link(other.extinfo),
    }));
    return { ...options, extinfo: link(options.extinfo), otherMultiVariants };
  }

  /** What must be downloaded whatever the program calls. */
  missingAnyway(): Missing | undefined {
    const settings = this.#standIns.flatMap(({ settings }) => settings);
    if (settings.length > 0) {
      const [names, owners] = [settings.map(({ text }) => text), settings.map(({ by }) => by)];
      const cause =
        distinct(names).length > 1
          ? english(
              str`a native runtime for the settings {${listed(names)}, list} of {${listed(owners)}, list}`,
            )
          : english(str`a native runtime for the setting ${names[0]} of {${listed(owners)}, list}`);
      return this.#missing(owners, cause);
    }
    if (!this.sources.wantsExact || this.#standIns.length === 0) return undefined;
    const owners = this.#standIns.flatMap(({ leftOut }) => leftOut.map(nameOf));
    const packages = owners.length > 0 ? owners : [english("this project")];
    return this.#missing(packages, english(str`a native runtime for {${listed(packages)}, list}`));
  }

  /** What must be downloaded, if the build failed because the program reaches C++ that a stand-in lacks. */
  missingAfter(diagnostics: PxtDiagnostic[]): Missing | undefined {
    const named = new Set(
      diagnostics.flatMap(({ messageText }) => String(messageText).match(/\w+(::\w+)+/g) ?? []),
    );
    const calls = this.choices.flatMap(({ wanted, standIn }) =>
      standIn
        ? wanted.functions
            .filter(({ name }) => named.has(name) && !standIn.shared.has(name))
            .map(({ name }) => ({ call: `${name.replace("::", ".")}()`, by: ownerOf(name, standIn) }))
        : [],
    );
    if (calls.length === 0) return undefined;
    const owners = calls.map(({ by }) => by);
    const names = listed(calls.map(({ call }) => call));
    return this.#missing(
      owners,
      english(str`a native runtime for {${names}, list}, in the C++ of {${listed(owners)}, list}`),
    );
  }

  /** Leaves out a board that the project rules out. That only shows an error's number, which any runtime can do. */
  get #standIns(): StandIn[] {
    return this.choices.flatMap(({ standIn, wanted }) => (standIn && !wanted.disabledDeps ? [standIn] : []));
  }

  #missing(packages: string[], cause: string): Missing {
    const lacking = this.choices.filter(({ standIn, wanted }) => standIn && !wanted.disabledDeps);
    const runtimes = lacking.map(({ wanted: { sha, compileData } }) => ({ sha, compileData }));
    const unfit = lacking.at(-1)?.unfit;
    const description = unfit
      ? english(str`${cause} (the one from its hex does not fit, as ${unfit})`)
      : cause;
    return { kind: "runtime", packages: distinct(packages), runtimes, description };
  }
}

async function choose(
  { pxt, store, stock, fromHex }: RuntimeSources,
  wanted: PxtRuntimeInfo,
  main: PxtMainPackage,
): Promise<Choice> {
  const exact = await store.find(wanted);
  if (exact) return { wanted, sha: wanted.sha, functions: wanted.functions, hexinfo: exact };

  // pxt keeps what it has read of a runtime by its `sha`, and writes only the first 16 digits into the hex. The digits
  // after those keep a runtime from being taken for another that claims the same.
  const board: BoardVersion = wanted.appVariant === VARIANTS.V1 ? "V1" : "V2";
  const isBundled = (name: string): boolean => Object.hasOwn(pxt.appTarget.bundledpkgs, name);
  const unfit = fromHex && whyUnfit(fromHex, board, wanted, main, isBundled);
  if (fromHex && !unfit && !wanted.disabledDeps) {
    const part = fromHex.boards[board]!;
    const sha = `${part.sha} ${wanted.sha} ${JSON.stringify(part.memory)}`;
    return {
      wanted,
      sha,
      functions: wanted.functions,
      hexinfo: { hex: templateLines(part) },
      isFromHex: true,
    };
  }

  const standIn = await stock.nearestTo(wanted, main);
  const { runtime, shared } = standIn;
  // The others keep their places in the table, under a name that no program can call.
  const functions = runtime.functions.map((one) => (shared.has(one.name) ? one : { ...one, name: "" }));
  const sha = `${runtime.sha} ${functions.map(({ name }) => (name ? 1 : 0)).join("")}`;
  return { wanted, sha, functions, hexinfo: (await store.find(runtime))!, standIn, unfit };
}

function ownerOf(functionName: string, { leftOut }: StandIn): string {
  const [namespace, name] = functionName.split("::");
  const declaration = new RegExp(`namespace\\s+${namespace}\\b[^]*\\b${name}\\b`);
  const owner = leftOut.find((one) => nativeFiles(one).some((file) => declaration.test(one.readFile(file))));
  return owner ? nameOf(owner) : english("this project");
}
