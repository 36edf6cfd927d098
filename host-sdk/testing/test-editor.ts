import type { Editor } from "../../extensions/sdk/client/index.js";
import type { BoardVersion, Packet, SerialChunk } from "../../protocol/data.js";
import { Flasher } from "../host/flashing/flash.js";
import type { Builder, Device, Project, ProjectFiles } from "../host/contracts.js";
import type { HostOptions } from "../host/options.js";
import { SerialHistory } from "../host/session/serial-history.js";
import { MemoryProject } from "../project/store/memory-project.js";
import type { TestBoard } from "./board/test-board.js";
import { LinkedPage } from "./linked-page.js";
import { NEW_PROJECT, withConfig } from "./test-project.js";

/** What `testEditor` takes. */
export interface TestEditorOptions extends Pick<HostOptions, "permissions" | "askPermission" | "builder"> {
  /** The package's name, after which the extension's files are named. */
  name: string;
  /** The project. Without a `pxt.json`, it gets one that lists these files. */
  files?: ProjectFiles;
  /** Answers as real MakeCode does, which offers no flashing, saving or sending. */
  imitatesMakeCode?: boolean;
  /** By default, a V2 that runs nothing. One from `testBoard` is flashed with the built project, and is heard and written to. */
  board?: BoardVersion | TestBoard;
}

/** One flash that an extension asked for. */
export interface RecordedFlash {
  /** What the extension gave, or the `builder` made. Without either, it is empty. */
  hex: string;
  /** The project at that moment. */
  files: ProjectFiles;
}

/** An editor for tests, with a record of all that the extension did. */
export interface TestEditor {
  /** What `connect()` would give the extension. */
  editor: Editor;
  /** The project's files, to read or to change. */
  project: Project;
  /** What the extension has flashed, sent to the program, written to the board and saved, oldest first. */
  flashes: RecordedFlash[];
  /** The packets that the extension sent. */
  packets: Packet[];
  /** What the extension wrote to the board. */
  serialWrites: string[];
  /** The files that the extension saved. */
  savedFiles: { name: string; data: string | Uint8Array }[];
  /** Prints from the board, unless the chunk says otherwise. Like the rest, resolves once the extension has it. */
  pushSerial(chunk: string | (Partial<SerialChunk> & { data: string })): Promise<void>;
  /** Sends the extension a packet, as the running program would. */
  pushPacket(packet: Omit<Packet, "source">): Promise<void>;
  /** Shows or hides the extension. */
  setVisible(visible: boolean): Promise<void>;
}

const NO_COMPILER: Builder = { build: async () => "" };

/**
 * A real `Editor`, answered by the host's real handlers, without a browser. Every question to the user is answered
 * with yes, unless `askPermission` is given.
 * @example
 * const { editor, project } = await testEditor({ name: "robot", files: { "main.ts": "" } });
 * await editor.writeCode({ code: "let speed = 5" });
 */
export async function testEditor({
  name,
  files = { "main.ts": "" },
  imitatesMakeCode = false,
  board = "V2",
  ...hostOptions
}: TestEditorOptions): Promise<TestEditor> {
  const virtual = typeof board === "string" ? undefined : board;
  const version = typeof board === "string" ? board : board.version;
  const project = new MemoryProject(withConfig(files, virtual ? [...NEW_PROJECT, name] : [name]));
  const history = new SerialHistory();
  const record: Pick<TestEditor, "flashes" | "packets" | "serialWrites" | "savedFiles"> = {
    flashes: [],
    packets: [],
    serialWrites: [],
    savedFiles: [],
  };
  const device: Device = {
    status: { state: "connected", version, virtual: true },
    connect: async () => {},
    async flash(hex) {
      record.flashes.push({ hex, files: await project.files() });
      if (!virtual) return { method: "stream", pagesWritten: 0 };
      history.forget("board");
      return virtual.flashHex(hex);
    },
    async write(text) {
      record.serialWrites.push(text);
      virtual?.writeSerial(text);
    },
    on: () => () => {},
  };
  const options: HostOptions = {
    target: { id: "microbit" },
    project,
    device,
    builder: virtual ? { build: (built) => virtual.buildProject(built, name) } : NO_COMPILER,
    askPermission: () => true,
    onPacket: (packet) => void record.packets.push(packet),
    saveFile: (file) => void record.savedFiles.push(file),
    ...hostOptions,
  };
  const pages: LinkedPage[] = [];
  const page = new LinkedPage(
    { options, history, flasher: new Flasher(options, pages) },
    { name, title: name, url: "about:blank" },
  );
  pages.push(page);
  const pushSerial: TestEditor["pushSerial"] = async (given) => {
    const fields = typeof given === "string" ? { data: given } : given;
    const chunk = { source: "board", sim: false, time: Date.now(), ...fields };
    history.add(chunk);
    page.session?.pushSerial(chunk);
  };
  virtual?.linkEditor((output) => void pushSerial(output));

  // What the host sends is delivered in a microtask that is queued before each promise resolves.
  return {
    ...record,
    editor: await page.connect(imitatesMakeCode),
    project,
    pushSerial,
    pushPacket: async (packet) => page.session?.pushPacket({ source: "simulator", ...packet }),
    setVisible: async (visible) => page.setVisible(visible),
  };
}
