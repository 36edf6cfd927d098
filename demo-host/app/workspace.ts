import { ExtensionHost, type DeclaredExtension, type Theme } from "makedock/host";
import { memoryPackages, watchExtensions, type StoredProject } from "makedock/project";
import type { DemoDevice } from "../board/demo-device.js";
import { HexBuilder } from "../../host-sdk/compiler/hex-builder.js";
import type { RemoteCompiler } from "../../host-sdk/compiler/start-compiler.js";
import { TrafficLog } from "../inspector/traffic-log.js";
import type { Simulator } from "../../host-sdk/compiler/simulator/simulator.js";
import { configOf, type Catalogue } from "./catalogue.js";
import { Program } from "./program.js";
import { askPermission, goOnline } from "./prompts.js";

/** What outlives any one project. */
export interface Bench {
  catalogue: Catalogue;
  compiler: RemoteCompiler;
  simulator: Simulator;
  device: DemoDevice;
}

/** One open project: its extension host, its running program and its builder. */
export class Workspace {
  readonly host: ExtensionHost;
  readonly program: Program;
  readonly builder: HexBuilder;
  readonly traffic = new TrafficLog();
  extensions: DeclaredExtension[] = [];
  name = "";
  readonly #stopWatching: () => void;

  constructor(
    readonly project: StoredProject,
    { catalogue, compiler, simulator, device }: Bench,
    theme: Theme,
    listener: { changed(): void; serial(text: string): void },
  ) {
    const { packages, bundled, frameBase } = catalogue;
    const urls = Object.values(packages).flatMap((files) => configOf(files).extension?.url ?? []);
    this.builder = new HexBuilder({ offline: compiler, packages, goOnline });
    this.host = new ExtensionHost({
      target: { id: "microbit", name: "MakeDock demo" },
      project,
      targetConfig: { packages: { approvedEditorExtensionUrls: urls } },
      // A plain static server has no second origin for the bundled extensions.
      trustedUrls: new URL(frameBase).origin === location.origin ? urls : [],
      device,
      builder: this.builder,
      askPermission,
      onPacket: (packet) => simulator.send(packet),
      theme,
    });
    this.host.observe((traffic) => this.traffic.record(traffic));
    simulator.listener = {
      packet: (packet) => this.host.pushPacket(packet),
      serial: (data, time) => {
        this.host.pushSerial({ source: "simulator", sim: true, data, time });
        listener.serial(data);
      },
    };
    const onRun = (): void => this.host.beginRun("simulator");
    this.program = new Program(project, { compiler, simulator, packages, onRun }, listener.changed);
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

  /** The simulator is free at once. Extensions go on saving until this resolves. */
  close(): Promise<void> {
    this.#stopWatching();
    this.program.dispose();
    return this.host.close();
  }
}
