import { english, str } from "../../protocol/support/localize/english.js";
import { checkBoard } from "../../protocol/support/names.js";
import type { BoardVersion } from "../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../protocol/errors.js";
import { describeBytes, LIMITS } from "../../protocol/limits.js";
import { anySignal, untilAborted } from "../../protocol/support/waiting.js";
import type { Builder, OperationOptions, ProjectFiles } from "../host/contracts.js";
import { programOf } from "../project/program.js";
import type { CompileRequest, CompileResult } from "./engine/engine-types.js";
import { startEngine, type EngineOptions, type RunningEngine } from "./engine/start-engine.js";
import type { Answers, Cursor, Description, Signature, Suggestions } from "./help-types.js";
import {
  Declined,
  DownloadSession,
  type DownloadOptions,
  type DownloadRequest,
} from "./libraries/download-session.js";
import { configProblem, type CodeProblem, type SimulatorProgram } from "./types.js";
import { wrongBoard } from "./wrong-board.js";

const ERRORS_IN_MESSAGE = 5;
const NOT_MAKECODE = english(
  "This project's program is MicroPython, which MakeCode's compiler cannot build.",
);

const isMicroPython = (files: Readonly<ProjectFiles>): boolean => programOf(files).language === "micropython";

/** What `MakeCodeCompiler.start` takes. */
export interface CompilerOptions extends EngineOptions, DownloadOptions {}

/** What `MakeCodeCompiler.build` takes. */
export interface BuildOptions extends OperationOptions {
  /** Without it, the hex is a Universal Hex, which takes longer. */
  board?: BoardVersion;
  /** Gets each error, warning and remark, whether or not the build succeeds. */
  onProblem?(problem: CodeProblem): void;
}

/** The result of compiling a project for the simulator. */
export interface Compilation {
  /** Absent if any of the `problems` is an error. */
  program?: SimulatorProgram;
  /** Errors, warnings and remarks. */
  problems: CodeProblem[];
  /** What must be downloaded first: compile again with `download: true`. */
  missing?: DownloadRequest;
  /** The `pxt.json` of each library that was used, downloads included, as `memoryPackages` takes them. */
  packages?: Record<string, ProjectFiles>;
}

/**
 * MakeCode's compiler for the micro:bit: in a worker in a page, and in the calling thread in Node.
 * @example const host = new ExtensionHost({ target, project, device, builder: await MakeCodeCompiler.start({ assets }) });
 */
export class MakeCodeCompiler implements Builder {
  readonly #engine: RunningEngine;
  readonly #options: DownloadOptions;
  readonly #life = new AbortController();

  private constructor(engine: RunningEngine, options: DownloadOptions) {
    this.#engine = engine;
    this.#options = options;
  }

  /** Loads the compiler: into a worker in a page, and into this thread in Node. */
  static async start(options: CompilerOptions = {}): Promise<MakeCodeCompiler> {
    return new MakeCodeCompiler(await startEngine(options), options);
  }

  /**
   * Gives a hex that holds the project's source, so that MakeCode opens it.
   * @throws a `MakeDockError` whose message has the file, line and text of the first errors.
   */
  async build(files: Readonly<ProjectFiles>, options: BuildOptions = {}): Promise<string> {
    if (isMicroPython(files)) throw new MakeDockError("unsupported", NOT_MAKECODE);
    const { board, onProgress, onProblem } = options;
    checkBoard(board);
    const signal = this.#signal(options.signal);
    const downloads = new DownloadSession(this.#options, this.#engine, signal, (isAsking) =>
      onProgress?.({ stage: isAsking ? "permission" : "building" }),
    );
    // A copy, since a framework's proxy cannot be posted to the worker.
    const request = { files: { ...files }, target: board ?? "universal" } as const;
    const { hex, problems, ruledOutBy } = await unlessAborted(signal, () =>
      this.#withDownloads(request, downloads),
    );
    for (const problem of problems) onProblem?.(problem);
    if (hex && hex.length > LIMITS.hexBytes) throw tooLarge(files);
    if (hex) return hex;
    throw ruledOutBy ? wrongBoard(ruledOutBy, files, board) : doesNotCompile(problems);
  }

  /** Compiles for the simulator. It does not reject for faults in the project, and asks nothing unless `download` is set. */
  async compile(
    files: Readonly<ProjectFiles>,
    options: { download?: boolean; signal?: AbortSignal } = {},
  ): Promise<Compilation> {
    if (isMicroPython(files)) return { problems: [configProblem(NOT_MAKECODE)] };
    const signal = this.#signal(options.signal);
    const downloads = new DownloadSession(this.#options, this.#engine, signal);
    const request = { files: { ...files }, target: "simulator" } as const;
    return unlessAborted(signal, async () => {
      const attempt = options.download ? this.#withDownloads(request, downloads) : undefined;
      const outcome = await attempt?.catch(toMakeDockError);
      signal.throwIfAborted();
      const isDone = outcome && !(outcome instanceof Error);
      const { program, problems, missing, packages } = isDone
        ? outcome
        : await this.#engine.call((api) => api.compile(request));
      if (!missing)
        return { program, problems, ...(packages && Object.keys(packages).length > 0 && { packages }) };
      const needed = downloads.requestFor(missing);
      const { message } = outcome instanceof Error ? outcome : new Declined(missing);
      const place = missing.kind === "library" && missing.place;
      return { problems: [{ ...configProblem(message), ...place }], missing: needed };
    });
  }

  /** What could be typed at the cursor, in a `.ts` file or in MakeCode's Python. */
  suggest(files: Readonly<ProjectFiles>, cursor: Cursor): Promise<Suggestions | undefined> {
    return this.#help("suggest", files, cursor);
  }

  /** The parameters of the call that the cursor is in. */
  signature(files: Readonly<ProjectFiles>, cursor: Cursor): Promise<Signature | undefined> {
    return this.#help("signature", files, cursor);
  }

  /** The declaration and the documentation of the name at the cursor. */
  describe(files: Readonly<ProjectFiles>, cursor: Cursor): Promise<Description | undefined> {
    return this.#help("describe", files, cursor);
  }

  /** Ends the worker. Whatever is under way rejects. */
  dispose(): void {
    this.#life.abort(new MakeDockError("cancelled", "The compiler has been disposed of."));
    this.#engine.stop();
  }

  #help<Question extends keyof Answers>(
    question: Question,
    files: Readonly<ProjectFiles>,
    cursor: Cursor,
  ): Promise<Answers[Question] | undefined> {
    const ask = (): Promise<unknown> =>
      this.#engine.call((api) => api.help(question, { ...files }, { ...cursor }));
    return unlessAborted(this.#life.signal, ask) as Promise<Answers[Question] | undefined>;
  }

  #signal(callers?: AbortSignal): AbortSignal {
    return callers ? anySignal(callers, this.#life.signal) : this.#life.signal;
  }

  /** A library names its own dependencies, and they all decide the runtime, so each round may find more. */
  async #withDownloads(request: CompileRequest, downloads: DownloadSession): Promise<CompileResult> {
    const fetched = new Set<string>();
    for (;;) {
      const result = await this.#engine.call((api) => api.compile(request));
      if (!result.missing) return result;
      const key = JSON.stringify(result.missing);
      if (fetched.has(key)) {
        const { description } = downloads.requestFor(result.missing);
        throw new MakeDockError(
          "build-failed",
          english(str`The program needs ${description}, and the download is unusable.`),
        );
      }
      fetched.add(key);
      await downloads.fetch(result.missing);
    }
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "MakeCodeCompiler";
  }
}

async function unlessAborted<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
  try {
    signal.throwIfAborted();
    return await untilAborted(signal, work());
  } catch (error) {
    throw signal.aborted ? toMakeDockError(signal.reason) : error;
  }
}

/** No program fills a hex: only the source that travels in it can. */
function tooLarge(files: Readonly<ProjectFiles>): MakeDockError {
  const [largest] = Object.entries(files).reduce((most, file) =>
    file[1].length > most[1].length ? file : most,
  );
  return new MakeDockError(
    "limit",
    english(
      str`With the project's source in it, the hex would be larger than ${describeBytes(LIMITS.hexBytes)}. The largest file is ${largest}. Take it out, or put "binaryonly": true in pxt.json.`,
    ),
  );
}

function doesNotCompile(problems: CodeProblem[]): MakeDockError {
  const errors = problems
    .filter(({ severity }) => severity === "error")
    .slice(0, ERRORS_IN_MESSAGE)
    .map(({ file, line, message }) => english(str`${file}, line ${line}: ${message}`));
  return new MakeDockError("build-failed", [english("The program does not compile."), ...errors].join("\n"));
}
