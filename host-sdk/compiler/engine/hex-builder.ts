import { english } from "../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { withSourceLength } from "../../project/archive/hex-records.js";
import { packSource } from "../../project/archive/pack-source.js";
import { REMOTE_REMARK, withOurRemote } from "../remote/substitute.js";
import { configProblem, type CodeProblem, type Packages } from "../types.js";
import type { CompileResult } from "./engine-types.js";
import { tooLong } from "./failures/overgrown-source.js";
import { tooBig } from "./failures/too-big.js";
import { wideCharacters } from "./failures/wide-characters.js";
import { toProblem } from "./problems.js";
import type { Loaded } from "./project-loader.js";
import type { MakeCode, PxtCompileOptions, PxtCompileResult } from "./pxt-api.js";
import { VARIANTS, type RuntimeChoice } from "./runtimes/runtime-choice.js";
import type { WarmCompiler } from "./warm-compiler.js";

const PROGRAM_TOO_BIG = 9283;
const TOO_BIG_FOR_V1 = english(
  "The program is too large for a micro:bit V1, which will show the error 927. It runs on a V2.",
);

const reachedAssembler = ({ outfiles }: PxtCompileResult): boolean =>
  Object.keys(outfiles).some((name) => name.endsWith("binary.asm"));

/** Links a loaded project with its runtimes, and says why where that fails. */
export class HexBuilder {
  constructor(
    private readonly makecode: MakeCode,
    private readonly compiler: WarmCompiler,
    private readonly packages: Packages,
  ) {}

  build(files: Readonly<ProjectFiles>, loaded: Loaded, runtimes: RuntimeChoice): CompileResult {
    const asWritten = this.#link(files, loaded, runtimes);
    const options = asWritten.missing && withOurRemote(loaded.options, this.packages);
    if (!options) return asWritten;
    const result = this.#link(files, { ...loaded, options }, runtimes);
    if (result.hex) result.problems.push(configProblem(REMOTE_REMARK, "info"));
    return result;
  }

  #link(
    files: Readonly<ProjectFiles>,
    { main, options, gathered }: Loaded,
    runtimes: RuntimeChoice,
  ): CompileResult {
    const { pxt, pxtc, ts } = this.makecode;
    const source = packSource(
      files,
      gathered.libraries,
      main.getPreferredEditor(),
      pxt.appTarget,
      runtimes.makecodeVersion,
    );
    const compile = (chosen: PxtCompileOptions): PxtCompileResult =>
      this.compiler.compile({ ...runtimes.linked(chosen), ...source.forPxt });
    const remarks = [...runtimes.remarks, ...(source.remark ? [source.remark] : [])];

    let result = compile(options);
    const isUniversal = options.otherMultiVariants.length > 0;
    if (isUniversal && this.#overflow(result, options)?.board === "V1") {
      result = compile({ ...options, extinfo: { ...options.extinfo, disabledDeps: "its size" } });
      remarks.push(TOO_BIG_FOR_V1);
    }

    // A mistake in the program comes first: nobody should be sent online only to be told of it afterwards.
    const missing =
      runtimes.missingAfter(result.diagnostics) ?? (reachedAssembler(result) && runtimes.missingAnyway());
    if (missing) return { problems: [], missing };

    const problems = result.diagnostics.map((diagnostic) => toProblem(pxtc, diagnostic));
    if (result.success) {
      problems.push(...remarks.map((remark) => configProblem(remark, "info")));
      if (!main.sortedDeps().some(({ config }) => config.utf8)) problems.push(...wideCharacters(ts, files));
      return { problems, hex: withSourceLength(result.outfiles["binary.hex"]!, source.length) };
    }
    const overflow = this.#overflow(result, options);
    if (overflow) return { problems: [tooBig(this.makecode, options, overflow)] };
    const overlong: CodeProblem[] = reachedAssembler(result) ? tooLong(ts, options.fileSystem) : [];
    return { problems: overlong.length > 0 ? overlong : problems };
  }

  /** pxt assembles for one board after the other, and stops at the first that has no room. */
  #overflow(
    { diagnostics, outfiles }: PxtCompileResult,
    options: PxtCompileOptions,
  ): Parameters<typeof tooBig>[2] | undefined {
    const message = diagnostics.find(({ code }) => code === PROGRAM_TOO_BIG)?.messageText;
    if (typeof message !== "string") return undefined;
    const { appVariant, outputPrefix } = [options, ...options.otherMultiVariants]
      .map(({ extinfo }) => extinfo)
      .find(({ outputPrefix }) => !outfiles[`${outputPrefix}binary.hex`])!;
    return {
      message,
      board: appVariant === VARIANTS.V1 ? "V1" : "V2",
      assembly: outfiles[`${outputPrefix}binary.asm`]!,
    };
  }
}
