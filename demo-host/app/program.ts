import type { Project, ProjectFiles } from "makedock/host";
import type { RemoteCompiler } from "../../host-sdk/compiler/start-compiler.js";
import { configProblem, type Packages, type Problem } from "../../host-sdk/compiler/types.js";
import type { Simulator } from "../../host-sdk/compiler/simulator/simulator.js";

/** Long enough that a word being typed is compiled once. */
const TYPING_PAUSE = 250;
const COMPILED = /^pxt\.json$|\.(ts|jres|asm)$/i;

/** Keeps the simulator running the project's latest code that compiles. */
export class Program {
  state: "compiling" | "running" | "stopped" | "failed" = "compiling";
  problems: Problem[] = [];
  #code?: string;
  #stoppedByUser = false;
  #stale = true;
  #compiling = false;
  #timer?: ReturnType<typeof setTimeout>;
  #stopFollowing?: () => void;

  constructor(
    private readonly project: Project,
    private readonly tools: {
      compiler: RemoteCompiler;
      simulator: Simulator;
      packages: Packages;
      onRun(): void;
    },
    private readonly onChange: () => void,
  ) {
    this.#stopFollowing = project.subscribe((changed) => {
      if (!changed.some((name) => COMPILED.test(name))) return;
      this.#stale = true;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => void this.#compile(), TYPING_PAUSE);
    });
    void this.#compile();
  }

  restart(): void {
    this.#stoppedByUser = false;
    if (this.#code) this.#run(this.#code);
    this.#settle();
  }

  stop(): void {
    this.#stoppedByUser = true;
    this.tools.simulator.stop();
    this.#settle();
  }

  dispose(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
    clearTimeout(this.#timer);
    this.tools.simulator.discard();
  }

  async #compile(): Promise<void> {
    if (this.#compiling || !this.#stale) return;
    this.#compiling = true;
    this.#stale = false;
    this.#settle();
    const { output, problems } = await this.project
      .files()
      .then((files) => this.#compileFiles(files))
      .catch((error: Error) => ({ output: undefined, problems: [configProblem(error.message)] }));
    this.#compiling = false;
    if (!this.#stopFollowing) return;
    if (this.#stale) return this.#compile();
    this.problems = problems;
    if (!output) this.tools.simulator.stop();
    else if (output !== this.#code && !this.#stoppedByUser) this.#run(output);
    this.#code = output;
    this.#settle();
  }

  async #compileFiles(files: ProjectFiles): Promise<{ output?: string; problems: Problem[] }> {
    const { missing, ...result } = await this.tools.compiler.compile({
      files,
      packages: this.tools.packages,
      native: false,
    });
    return missing
      ? {
          problems: [
            configProblem(
              `${missing.packages.join(", ")} must come from GitHub. Flash offers to download it.`,
            ),
          ],
        }
      : result;
  }

  #run(code: string): void {
    this.tools.onRun();
    this.tools.simulator.run(code);
  }

  #settle(): void {
    if (this.#compiling) this.state = "compiling";
    else if (!this.#code) this.state = "failed";
    else this.state = this.#stoppedByUser ? "stopped" : "running";
    this.onChange();
  }
}
