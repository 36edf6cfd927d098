import type { BuildOptions, MakeCodeCompiler, MakeCodeSimulator } from "makedock/compiler";
import { ExtensionHost, type DeclaredExtension, type ProjectFiles, type Theme } from "makedock/host";
import { memoryPackages, watchExtensions, type StoredProject } from "makedock/project";
import type { DemoDevice } from "../board/demo-device.js";
import { TrafficLog } from "../inspector/traffic-log.js";
import { Program } from "../simulator/program.js";
import { configOf, type Catalogue } from "./catalogue.js";
import { askPermission } from "./prompts.js";

/** What outlives any one project. */
export interface Bench {
  catalogue: Catalogue;
  compiler: Promise<MakeCodeCompiler>;
  simulator: MakeCodeSimulator;
  device: DemoDevice;
}

/** One open project: its extension host, its running program and its builder. */
export class Workspace {
  readonly host: ExtensionHost;
  readonly program: Program;
  readonly traffic = new TrafficLog();
  extensions: DeclaredExtension[] = [];
  name = "";
  readonly #compiler: Promise<MakeCodeCompiler>;
  readonly #stopWatching: () => void;
  readonly #stopListening: (() => void)[];

  constructor(
    readonly project: StoredProject,
    { catalogue, compiler, simulator, device }: Bench,
    theme: Theme,
    listener: { changed(): void; serial(text: string, source: string): void },
  ) {
    const { packages, bundled, frameBase } = catalogue;
    const urls = Object.values(packages).flatMap((files) => configOf(files).extension?.url ?? []);
    this.#compiler = compiler;
    this.host = new ExtensionHost({
      target: { id: "microbit", name: "MakeDock demo" },
      project,
      targetConfig: { packages: { approvedEditorExtensionUrls: urls } },
      // A plain static server has no second origin for the bundled extensions.
      trustedUrls: new URL(frameBase).origin === location.origin ? urls : [],
      device,
      builder: this,
      askPermission,
      onPacket: (packet) => simulator.sendPacket(packet),
      theme,
    });
    this.host.observe((traffic) => this.traffic.record(traffic));
    this.#stopListening = [
      simulator.on("packet", (packet) => this.program.hasRun && this.host.pushPacket(packet)),
      simulator.on("serial", (chunk) => {
        if (!this.program.hasRun) return;
        this.host.pushSerial(chunk);
        listener.serial(chunk.data, "simulator");
      }),
      device.on("otherSerial", ({ source, data }) => {
        if (data === undefined) return this.host.beginRun(source);
        this.host.pushSerial({ source, sim: false, data });
        listener.serial(data, source);
      }),
    ];
    const onRun = (): void => this.host.beginRun("simulator");
    this.program = new Program(project, { compiler, simulator, onRun });
    this.program.addEventListener("change", listener.changed);
    this.#stopWatching = watchExtensions(
      project,
      { source: memoryPackages({ ...packages, ...bundled }) },
      (extensions) => {
        this.extensions = extensions;
        void project.files().then((files) => {
          this.name = String(configOf(files).name ?? "Untitled");
          listener.changed();
        });
      },
    );
  }

  /** A library that is downloaded for a hex serves the simulator too. */
  async build(files: Readonly<ProjectFiles>, options?: BuildOptions): Promise<string> {
    return (await this.#compiler).build(files, options).finally(() => this.program.retry());
  }

  /** The simulator is free at once. Extensions go on saving until this resolves. */
  close(): Promise<void> {
    this.#stopWatching();
    for (const stop of this.#stopListening) stop();
    this.program.dispose();
    return this.host.close();
  }
}
