import { MAKECODE_ABILITIES, type Ability } from "../../../protocol/abilities.js";
import type { Action, ReplyBody, RequestBody } from "../../../protocol/actions.js";
import type {
  BoardStatus,
  BoardVersion,
  EditorState,
  ExtensionFiles,
  FlashResult,
  Packet,
  ProgramFiles,
  SerialChunk,
  Target,
  Theme,
} from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { MESSAGE_TYPE } from "../../../protocol/messages.js";
import { english } from "../../../protocol/support/localize/english.js";
import { Queue } from "../../../protocol/support/queue.js";
import { checkName } from "../../../protocol/support/names.js";
import type { Tokens } from "../../../protocol/tokens.js";
import { applyTokens } from "./tokens.js";
import { ask, inLines, type AskOptions } from "./lines.js";
import type { CallOptions, Channel } from "./channel.js";
import type { EditorEvents, FlashOptions, ProgramChanges, ProgramProvider } from "./editor-types.js";
import { unpackStreams, type StreamItems } from "./streams.js";

/** A whole flash, which has its own time-outs. */
const FLASH_TIMEOUT = 600_000;

/** The editor that embeds this page. Every call that fails rejects with a `MakeDockError`. */
export class Editor {
  /** What the project is for, such as `{ id: "microbit" }`. */
  readonly target: Target;
  readonly #channel: Channel;
  readonly #events = new Emitter<EditorEvents>();
  readonly #streams: Emitter<StreamItems>;
  readonly #listsAbilities: boolean;
  readonly #unsaved = new Set<string>();
  readonly #storers: (() => Promise<boolean>)[] = [];
  readonly #questions = new Queue();
  #state: EditorState;

  /** @internal */
  constructor(channel: Channel, { target, resp }: { target?: Target; resp?: EditorState }) {
    this.#channel = channel;
    // MakeCode sends its whole app target, 2 MB that need not stay in memory.
    this.target = {
      id: target?.id ?? "",
      name: target?.name,
      runtime: { palette: target?.runtime?.palette },
    };
    this.#listsAbilities = Boolean(resp?.abilities);
    // MakeCode loses the first `extshown`, and loads a page only to show it.
    this.#state = { abilities: [...MAKECODE_ABILITIES], denied: [], visible: true, ...resp };
    applyTokens(this.tokens);
    channel.cancellable = this.can("cancel");
    this.#streams = unpackStreams(channel, (dropped) => this.#events.emit("dropped", dropped));

    channel.on("extshown", () => this.#setVisible(true));
    channel.on("exthidden", () => this.#setVisible(false));
    // A frame that is moved or removed is unloaded before its host can say so.
    globalThis.addEventListener?.("pagehide", () => this.visible && this.#events.emit("hidden", undefined));
    channel.on("extfileschanged", () => this.#events.emit("filesChanged", undefined));
    channel.on("extprogramchanged", () => this.#events.emit("programChanged", undefined));
    channel.on("extstore", async ({ id }) => {
      const results = await Promise.all(this.#storers.map((store) => store().catch(() => false)));
      channel.post({ type: MESSAGE_TYPE, action: "extstored", body: { id, stored: results.every(Boolean) } });
    });
    channel.on("extstate", (state) => {
      applyTokens(state.tokens, this.tokens);
      const { locale } = this;
      this.#state = state;
      this.#events.emit("state", undefined);
      if (locale !== this.locale) this.#events.emit("locale", undefined);
    });
  }

  /** Whether the editor is showing this page. */
  get visible(): boolean {
    return this.#state.visible;
  }

  /** Undefined where the editor does not say. */
  get theme(): Theme | undefined {
    return this.#state.theme;
  }

  /** The user's language, such as `es` or `ja-JP`. Undefined where the editor does not say, as in MakeCode. */
  get locale(): string | undefined {
    return this.#state.locale;
  }

  /** The editor's colours, sizes and fonts. They are set on the page's root already. */
  get tokens(): Tokens | undefined {
    return this.#state.tokens;
  }

  /** Undefined where the editor has no board to offer. */
  get board(): BoardStatus | undefined {
    return this.#state.board;
  }

  /** What the project or one of its packages sets, or empty. Undefined where the editor does not say. */
  get palette(): string[] | undefined {
    return this.#state.palette;
  }

  /**
   * Whether the editor offers this. It may still ask the user first.
   * @example flashButton.disabled = !editor.can("flash");
   */
  can(ability: Ability): boolean {
    return this.#state.abilities.includes(ability);
  }

  /**
   * Why `can()` is false, in a sentence for the user.
   * @example flashButton.title = editor.whyNot("flash") ?? "";
   */
  whyNot(ability: Ability): string | undefined {
    if (this.can(ability)) return undefined;
    if (this.#state.denied.includes(ability))
      return english("This editor does not allow the extension to do that.");
    return this.#listsAbilities
      ? english("This editor does not offer that to extensions.")
      : english("MakeCode does not offer that to extensions.");
  }

  /**
   * Returns the function that removes the listener.
   * @example editor.on("hidden", () => save());
   */
  on<Name extends keyof EditorEvents>(
    name: Name,
    listener: (payload: EditorEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, [
      "shown",
      "hidden",
      "filesChanged",
      "programChanged",
      "state",
      "locale",
      "dropped",
    ]);
    return this.#events.on(name, listener);
  }

  /**
   * Reads the extension's own files.
   * @example const { code, json } = await editor.readCode();
   */
  async readCode(options?: CallOptions): Promise<ExtensionFiles> {
    const { resp, body } = await this.#channel.request("extreadcode", undefined, options);
    return resp ?? body ?? {};
  }

  /**
   * Omitted files are kept, and `""` empties one.
   * @example await editor.writeCode({ code: "let speed = 5", json: '{"speed":5}' });
   */
  writeCode(
    files: ExtensionFiles & { dependencies?: Record<string, string>; expectedJson?: string },
    options?: CallOptions,
  ): Promise<void> {
    return this.#call("writeCode", "extwritecode", files, options);
  }

  /**
   * An empty palette removes the project's own.
   * @example await editor.configure({ palette: ["#000000", "#ffffff"] });
   */
  configure(changes: { palette?: string[]; removePackage?: string }, options?: CallOptions): Promise<void> {
    return this.#call("configure", "extconfigure", changes, options);
  }

  /**
   * Reads every file of the project, by name.
   * @example const main = (await editor.userCode())["main.ts"];
   */
  userCode(options?: CallOptions): Promise<Record<string, string>> {
    return this.#call("userCode", "extusercode", undefined, options);
  }

  /**
   * Says what the project's program is. For MicroPython, it gives every file that goes onto the board.
   * @example const { language, files } = await editor.readProgram();
   */
  readProgram(options?: CallOptions): Promise<ProgramFiles> {
    return this.#call("readProgram", "extreadprogram", undefined, options);
  }

  /**
   * Changes files of a MicroPython program. One without `data` is deleted. `expected` is the file as it was read, and
   * is left out for a new one: if the stored file is another, nothing is written and the code is `conflict`.
   * @example await editor.writeProgram({ files: [{ name: "main.py", data: "print(2)", expected: "print(1)" }] });
   */
  writeProgram(changes: ProgramChanges, options?: CallOptions): Promise<void> {
    return this.#call("writeProgram", "extwriteprogram", changes, options);
  }

  /**
   * Has every open extension store its edits. Call it before reading a program that this page is to build.
   * @example await editor.storeAll();
   */
  storeAll(options?: CallOptions): Promise<void> {
    return this.#call("readProgram", "extstoreall", undefined, options);
  }

  /**
   * Has `store` run before the project is built or exported, for a page that does not write each edit at once. It
   * resolves to whether everything is stored. `Autosave` does this by itself.
   * @example editor.beforeBuild(() => save().then(() => true));
   */
  beforeBuild(store: () => Promise<boolean>): void {
    this.#storers.push(store);
  }

  /**
   * Resolves once subscribed, to the function that stops listening. With `replay`, a page's first listener begins
   * with what has been printed in the current run, where the editor has the ability `replay`.
   * @example const stop = await editor.onSerial(({ data }) => log.append(data));
   */
  onSerial(
    listener: (chunk: SerialChunk) => void,
    options?: CallOptions & { replay?: boolean },
  ): Promise<() => void> {
    return this.#subscribe("serial", "serial", listener, options);
  }

  /**
   * As `onSerial`, a whole line at a time. A line has no ending or padding, and blank ones are left out.
   * @example const stop = await editor.onSerialLine(({ data }) => readings.push(Number(data)));
   */
  onSerialLine(
    listener: (line: SerialChunk) => void,
    options?: CallOptions & { replay?: boolean },
  ): Promise<() => void> {
    return this.onSerial(inLines(listener), options);
  }

  /**
   * Packets that the program sends with `control.simmessages.send`, on any channel.
   * @example const stop = await editor.onPacket(({ channel, data }) => draw(data));
   */
  onPacket(listener: (packet: Packet) => void, options?: CallOptions): Promise<() => void> {
    return this.#subscribe("packets", "messages", listener, options);
  }

  /**
   * Sends a packet to the running program.
   * @example await editor.sendPacket({ channel: "robot", data: Uint8Array.of(1) });
   */
  sendPacket(packet: Omit<Packet, "source">, options?: CallOptions): Promise<void> {
    return this.#call("sendPacket", "extsendpacket", packet, options);
  }

  /**
   * Saves a file to the user's computer, which a sandboxed page cannot do itself.
   * @example await editor.saveFile({ name: "data.csv", data: "x\n1\n" });
   */
  saveFile(file: { name: string; data: string | Uint8Array }, options?: CallOptions): Promise<void> {
    return this.#call("saveFile", "extsavefile", file, options);
  }

  /**
   * Call it from a click: browsers show the board chooser only then.
   * @example const { version } = await editor.connectBoard();
   */
  connectBoard(options?: CallOptions): Promise<BoardStatus> {
    return this.#call("connect", "extconnect", undefined, options);
  }

  /**
   * Says whether the connected board holds MicroPython, even if its program is silent.
   * @example const { microPython } = await editor.inspectBoard();
   */
  inspectBoard(options?: CallOptions): Promise<{ microPython: boolean }> {
    return this.#call("inspectBoard", "extinspectboard", undefined, options);
  }

  /**
   * Without `hex`, the editor builds the project. With `board`, any other version is refused.
   * @example await editor.flash({ onProgress: ({ fraction }) => (bar.value = fraction ?? 0) });
   */
  flash({ hex, board, ...options }: FlashOptions = {}): Promise<FlashResult> {
    return this.#call(hex === undefined ? "build" : "flash", "extflash", { hex, board }, options);
  }

  /**
   * Sends text to the board and to the simulator. `sim: true` picks the simulator alone, and `false` the board.
   * @example await editor.writeSerial("print(1)\r");
   */
  writeSerial(data: string, options?: CallOptions & { sim?: boolean }): Promise<void> {
    return this.#call("writeSerial", "extserialwrite", { data, sim: options?.sim }, options);
  }

  /**
   * Sends a line, and gives the next line that comes back, or the next that matches `reply`. A line without an ending
   * gets `\n`. Questions are asked one at a time.
   * @example const celsius = Number(await editor.askSerial("temp?", { reply: /^-?\d/ }));
   */
  askSerial(line: string, options: AskOptions = {}): Promise<string> {
    return this.#questions.run(() => ask(this, line, options));
  }

  /**
   * While anything is unsaved, the editor's page asks before it is left. `what` keeps several reasons apart.
   * @example editor.setUnsaved(true);
   */
  setUnsaved(unsaved: boolean, what = ""): void {
    const reasons = this.#unsaved;
    const before = reasons.size > 0;
    reasons[unsaved ? "add" : "delete"](what);
    if (before !== reasons.size > 0 && this.can("unsaved"))
      this.#channel.post({ type: MESSAGE_TYPE, action: "extunsaved", body: { unsaved } });
  }

  /**
   * Makes every Flash button of a project without code of its own flash this page's program. The package's
   * `pxt.json` must have `"program": true` in its `extension`.
   * @example await editor.provideProgram({ build: async ({ board }) => makeHex(board) });
   */
  provideProgram(provider: ProgramProvider, options?: CallOptions): Promise<void> {
    let building: AbortController;
    const answer = async (id: number, board?: BoardVersion): Promise<FlashResult> => {
      const body = await provider.build({ board, signal: building.signal }).then(
        (hex) => ({ id, hex }),
        ({ code, message }: MakeDockError) => ({ id, code: String(code), error: message }),
      );
      return this.#call("provideProgram", "extprogram", body, { timeout: FLASH_TIMEOUT });
    };
    this.#channel.on("extbuildcancel", () => building?.abort());
    this.#channel.on("extbuild", ({ id, board }) => {
      const own = (building = new AbortController());
      // The button that asked shows any failure.
      answer(id, board).then(
        (result) => provider.onFlashed?.(result),
        () => own.abort(),
      );
    });
    return this.#call("provideProgram", "extofferprogram", undefined, options);
  }

  #setVisible(visible: boolean): void {
    this.#state.visible = visible;
    this.#events.emit(visible ? "shown" : "hidden", undefined);
  }

  /** Refuses here what the editor does not list, since MakeCode never answers an action it does not know. */
  async #call<A extends Action>(
    ability: Ability,
    action: A,
    body: RequestBody<A>,
    options?: CallOptions,
  ): Promise<ReplyBody<A>> {
    const reason = this.whyNot(ability);
    if (reason) {
      const code = this.#state.denied.includes(ability) ? "denied" : "unsupported";
      throw new MakeDockError(code, `${reason} (${ability})`);
    }
    return (await this.#channel.request(action, body, options)).resp as ReplyBody<A>;
  }

  async #subscribe<Flag extends keyof StreamItems>(
    ability: Ability,
    flag: Flag,
    listener: (item: StreamItems[Flag]) => void,
    options?: CallOptions & { replay?: boolean },
  ): Promise<() => void> {
    const remove = this.#streams.on(flag, listener);
    const stop = (): void => {
      remove();
      // MakeCode takes `false` as a request for serial output.
      if (this.#listsAbilities && !this.#streams.has(flag)) {
        this.#channel.post({ type: MESSAGE_TYPE, action: "extdatastream", body: { [flag]: false } });
      }
    };
    try {
      // One flag a request: given both, MakeCode sends only packets.
      await this.#call(
        ability,
        "extdatastream",
        { [flag]: true, ...(options?.replay && { replay: true }) },
        options,
      );
      return stop;
    } catch (error) {
      stop();
      throw error;
    }
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "Editor";
  }
}
