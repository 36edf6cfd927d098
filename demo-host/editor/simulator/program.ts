import type {
  CodeProblem,
  Compilation,
  DownloadRequest,
  MakeCodeCompiler,
  MakeCodeSimulator,
  SimulatorProgram,
} from "makedock/compiler";
import type { Project, ProjectFiles } from "makedock/host";
import { isCompiled, programSources } from "../../../protocol/support/program-sources.js";
import { sleep } from "../../../protocol/support/waiting.js";
import { TypingPause } from "../text/typing-pause.js";

/** How long the compiler leaves the processor and the network to a prebuilt program, unless it is needed sooner. */
const HEAD_START = 3000;

const hasPlace = ({ from, to }: CodeProblem): boolean => to > from;

interface Tools {
  compiler(): Promise<MakeCodeCompiler>;
  /** What these files compile to, if that is known without the compiler. */
  prebuilt(files: Readonly<ProjectFiles>): Promise<SimulatorProgram | undefined>;
  simulator: MakeCodeSimulator;
  onCompiled(compilation: Compilation): void;
}

/**
 * Keeps the simulator running the project's latest code that compiles.
 * @fires change - its state or its problems may differ.
 */
export class Program extends EventTarget {
  state: "compiling" | "running" | "stopped" | "failed" | "crashed" | "incomplete" = "compiling";
  /** Why the last run ended, if it failed. */
  crash?: CodeProblem;
  /** Until then, what the simulator sends is another project's. */
  hasRun = false;
  /** Until the compiler has given its first answer. */
  isStarting = true;
  #compilation: Compilation = { problems: [] };
  #problems: CodeProblem[] = [];
  /** It stays so through edits, until `restart`. */
  isStopped = false;
  /** The sources that were last given to the compiler, and those of `#compilation`. */
  #sources = "";
  #compiledSources?: string;
  #stale = true;
  #compiling = false;
  #wantsDownload = false;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #pause = new TypingPause({ least: 250, most: 1000 });
  readonly #life = new AbortController();

  constructor(
    private readonly project: Project,
    private readonly tools: Tools,
  ) {
    super();
    const stopFollowing = project.subscribe((changed) => {
      if (!changed.some(isCompiled)) return;
      this.#stale = true;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => void this.#compile(), this.#pause.milliseconds);
    });
    const stopListening = tools.simulator.on("error", (problem) => {
      this.crash = problem;
      this.#settle();
    });
    for (const stop of [stopFollowing, stopListening]) this.#life.signal.addEventListener("abort", stop);
    void this.#begin();
  }

  get simulator(): MakeCodeSimulator {
    return this.tools.simulator;
  }

  /** The compiler's, and the crash if a statement caused it. */
  get problems(): CodeProblem[] {
    return this.#problems;
  }

  /** What must be downloaded before the program can run. */
  get missing(): DownloadRequest | undefined {
    return this.#compilation.missing;
  }

  restart(): void {
    const { program } = this.#compilation;
    this.isStopped = false;
    if (program) this.#run(program);
    this.#settle();
  }

  stop(): void {
    this.isStopped = true;
    this.tools.simulator.stop();
    this.#settle();
  }

  /** Tries again if something was missing. With `download`, the user is asked for it. */
  retry({ download = false } = {}): void {
    if (!this.missing) return;
    this.#wantsDownload ||= download;
    this.refresh();
  }

  /** Compiles again, for a change outside the project. */
  refresh(): void {
    this.#compiledSources = undefined;
    this.#stale = true;
    void this.#compile();
  }

  dispose(): void {
    this.#life.abort();
    clearTimeout(this.#timer);
    this.tools.simulator.stop();
  }

  async #begin(): Promise<void> {
    this.#compiling = true;
    this.#stale = false;
    const files = await this.project.files().catch(() => undefined);
    const program = files && (await this.tools.prebuilt(files).catch(() => undefined));
    this.#compiling = false;
    if (this.#life.signal.aborted) return;
    if (!program || this.#stale) return this.refresh();
    this.#compilation = { program, problems: [] };
    this.#compiledSources = programSources(files);
    if (!this.isStopped) this.#run(program);
    this.#settle();
    await this.#confirm(files, program);
  }

  /** Makes the compiler warm for the first edit. It has the last word, since the user's libraries may change a program. */
  async #confirm(files: Readonly<ProjectFiles>, prebuilt: SimulatorProgram): Promise<void> {
    const { signal } = this.#life;
    const compilation = await sleep(HEAD_START, signal)
      .then(async () =>
        this.isStarting ? (await this.tools.compiler()).compile(files, { signal }) : undefined,
      )
      .catch(() => undefined);
    // An edit has overtaken it.
    if (signal.aborted || !this.isStarting || this.#compiling) return;
    if (!compilation || JSON.stringify(compilation.program) !== JSON.stringify(prebuilt))
      return this.refresh();
    this.isStarting = false;
    this.#compilation = compilation;
    this.tools.onCompiled(compilation);
    this.#settle();
  }

  async #compile(): Promise<void> {
    if (this.#compiling || !this.#stale) return;
    this.#compiling = true;
    this.#stale = false;
    this.#settle();
    const compilation = await this.#compileLatest().catch(({ message }: Error): Compilation => ({
      problems: [{ severity: "error", message, file: "pxt.json", line: 1, from: 0, to: 0 }],
    }));
    this.#compiling = this.isStarting = false;
    if (this.#life.signal.aborted) return;
    if (this.#stale) return this.#compile();
    // Another file may have changed, such as a chart's settings, which must not restart an experiment.
    const isRunningAlready =
      this.#compilation.program && !this.crash && this.#sources === this.#compiledSources;
    this.#compilation = compilation;
    this.tools.onCompiled(compilation);
    this.crash = undefined;
    if (!compilation.program) this.tools.simulator.stop();
    else if (!this.isStopped && !isRunningAlready) this.#run(compilation.program);
    this.#compiledSources = this.#sources;
    this.#settle();
  }

  async #compileLatest(): Promise<Compilation> {
    const download = this.#wantsDownload;
    this.#wantsDownload = false;
    const compiler = await this.tools.compiler();
    const files = await this.project.files();
    this.#sources = programSources(files);
    return this.#pause.timed(compiler.compile(files, { download, signal: this.#life.signal }));
  }

  #run(program: SimulatorProgram): void {
    this.crash = undefined;
    this.hasRun = true;
    this.tools.simulator.run(program);
  }

  #settle(): void {
    const { program, problems, missing } = this.#compilation;
    this.#problems = this.crash && hasPlace(this.crash) ? [this.crash, ...problems] : problems;
    if (this.#compiling) this.state = "compiling";
    else if (!program) this.state = missing ? "incomplete" : "failed";
    else if (this.crash) this.state = "crashed";
    else this.state = this.isStopped ? "stopped" : "running";
    this.dispatchEvent(new Event("change"));
  }
}
