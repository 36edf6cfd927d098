import type { JsonObject } from "../../../protocol/formats/json-file.js";
import { FRAME_NAME_PREFIX, isProtocolMessage } from "../../../protocol/messages.js";
import type { Emitter } from "../../../protocol/support/emitter.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { ExtensionFrame, FrameStatus } from "./extension-frame.js";
import type { ProgramSource } from "../flashing/flash.js";
import { HostedExtension, type SharedServices } from "./hosted-extension.js";
import type { LoadOptions } from "../options.js";
import { PageLoad } from "./page-load.js";
import { confine } from "./sandbox.js";
import { Session } from "../session/session.js";
import type { Traffic, Transport } from "../traffic.js";

const LOAD_TIMEOUT = 20_000;

/** What the frames of one host share. */
export interface HostContext extends SharedServices {
  readonly frames: Set<FramedExtension>;
  readonly observers: Emitter<{ traffic: Traffic; locale: undefined }>;
  imitatesMakeCode: boolean;
}

/**
 * An iframe, and the session of the page in it. Only messages from this frame's window and the approved origin
 * reach the session, and only that origin is ever posted to.
 *
 * A page's scripts may speak before or after its `load` event, and nothing announces that a page has left. So
 * a new page is recognised by its `extinit`, and a departure by a `load` that no message came before. At any
 * sign of a page that the host did not ask for, the user's answers lapse.
 */
export class FramedExtension extends HostedExtension implements ExtensionFrame {
  readonly url: string;
  readonly element = document.createElement("iframe");
  /** For the dock. */
  onStatus?: () => void;
  readonly #timeout: number;
  #load: PageLoad;
  /** What the page that the host asked for does once. A second time, it is another page. */
  #seen = new Set<"load" | "extinit">();
  readonly #host: HostContext;
  readonly #origin: string;
  readonly #stopWatching: () => void;
  readonly #stopProviding?: () => void;
  #closing?: Promise<void>;
  #loadedSinceInit = false;
  #spokeSinceLoad = false;

  constructor(
    host: HostContext,
    address: URL,
    {
      name,
      title = name,
      container,
      hidden,
      permissions,
      program,
      allow = [],
      timeout = LOAD_TIMEOUT,
    }: LoadOptions,
  ) {
    super(host, { name, title, url: address.href }, permissions);
    const { element } = this;
    this.#host = host;
    this.#origin = address.origin;
    this.url = address.href;

    confine(element, allow);
    this.#timeout = timeout;
    this.#load = this.#newLoad();
    element.name = FRAME_NAME_PREFIX + this.extId;
    element.title = title;
    element.style.cssText = "display:block;width:100%;height:100%;border:0";
    element.src = new URL(`#${this.extId}`, address).href;
    if (hidden) this.hide();
    container.append(element);
    element.onload = this.#onLoad;
    addEventListener("message", this.#onMessage);
    this.#stopWatching = this.storage.watch(() => this.announceFilesChanged());
    if (program) this.#stopProviding = host.flasher.addProgramSource(this.#programSource);
  }

  get status(): FrameStatus {
    return this.#load.status;
  }

  get ready(): Promise<void> {
    return this.#load.ready;
  }

  /** Why `status` is `failed`. */
  get failure(): string | undefined {
    return this.status === "failed" ? this.#load.error?.message : undefined;
  }

  show(): void {
    if (!this.#closing) this.setVisible(true);
  }

  hide(): void {
    this.setVisible(false);
  }

  reload(): void {
    if (this.#closing || this.status === "closed") return;
    const { session, element } = this;
    const last = this.#load;
    last.end((this.#load = this.#newLoad()));
    // A page with the port can still write as it unloads. Any other must be told first.
    if (!session || session.hasPort) return this.#loadAgain();
    if (this.visible) session.send("exthidden", undefined);
    element.style.visibility = "hidden";
    void session.untilSilent().then(() => {
      element.style.visibility = "";
      this.#loadAgain();
    });
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  dispose(): void {
    this.flasher.cancel(this);
    this.#remove();
  }

  postToWindow(message: JsonObject, transfer: Transferable[]): void {
    this.element.contentWindow?.postMessage(message, this.#origin, transfer);
  }

  report(direction: Traffic["direction"], transport: Transport, message: JsonObject, problem?: string): void {
    const { observers } = this.#host;
    if (!observers.has("traffic")) return;
    const time = performance.timeOrigin + performance.now();
    observers.emit("traffic", { frame: this, direction, transport, time, message, problem });
  }

  /** The page is shown meanwhile, since it may have questions. */
  readonly #programSource: ProgramSource = (board, request) => {
    const wasVisible = this.visible;
    this.show();
    return this.askForProgram(board, request).finally(() => wasVisible || this.hide());
  };

  async #close(): Promise<void> {
    this.#stopProviding?.();
    this.hide();
    if (this.element.isConnected) await this.session?.untilSilent();
    this.#remove();
    await this.storage.written();
  }

  #remove(): void {
    if (!this.#host.frames.delete(this)) return;
    this.#stopProviding?.();
    removeEventListener("message", this.#onMessage);
    this.#stopWatching();
    this.#endSession();
    this.#load.end();
    this.element.onload = null;
    this.element.remove();
  }

  #loadAgain(): void {
    this.#endSession();
    this.#seen.clear();
    // Setting `src` again would only scroll to the fragment; an iframe that is inserted again loads anew.
    const { parentNode, nextSibling } = this.element;
    this.element.remove();
    parentNode?.insertBefore(this.element, nextSibling);
  }

  protected override setVisible(visible: boolean): void {
    this.element.hidden = !visible;
    this.element.style.display = visible ? "block" : "none";
    super.setVisible(visible);
  }

  #newLoad(): PageLoad {
    return new PageLoad(this.url, this.#timeout, () => this.onStatus?.());
  }

  #notice(step: "load" | "extinit"): void {
    if (this.#seen.has(step)) this.permissions.forgetAnswers();
    this.#seen.add(step);
  }

  #newSession(): Session {
    return new Session(this, this.#host.imitatesMakeCode);
  }

  #endSession(): void {
    this.session?.close();
    this.session = undefined;
    this.#loadedSinceInit = this.#spokeSinceLoad = false;
  }

  readonly #onLoad = (): void => {
    this.#notice("load");
    if (!this.#spokeSinceLoad) {
      this.#load.loadedInSilence();
      this.#endSession();
      // Pages written against MakeCode may wait for this before they speak.
      this.#newSession().send("extloaded", undefined);
    }
    this.#loadedSinceInit = true;
    this.#spokeSinceLoad = false;
  };

  readonly #onMessage = ({ source, origin, data }: MessageEvent<unknown>): void => {
    if (!source || source !== this.element.contentWindow || !isProtocolMessage(data)) return;
    if (origin !== this.#origin) {
      this.#endSession();
      this.permissions.forgetAnswers();
      this.#load.fail("denied", english(str`It has moved to ${origin}, which is not approved.`));
      return this.report(
        "in",
        "window",
        data,
        `Ignored: the frame has moved from ${this.#origin} to ${origin}.`,
      );
    }
    if (data.action === "extinit" && (data.extId ?? this.extId) === this.extId) {
      this.#notice("extinit");
      if (this.#loadedSinceInit || this.session?.hasPort) this.#endSession();
      this.#loadedSinceInit = false;
    }
    // A page that has the port has no use for the window.
    if (this.session?.hasPort) this.permissions.forgetAnswers();
    this.#spokeSinceLoad = true;
    if (this.session) return this.session.receive(data, "window");
    this.begin(this.#newSession(), data);
    this.#load.connected();
  };
}
