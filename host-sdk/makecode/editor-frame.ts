import { MakeDockError } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { GREETING, VERSION } from "./messages.js";

/** The greeting is sent before the page has loaded, but may arrive after the news of that. */
const GRACE_AFTER_LOAD = 5000;

/** Keeps the project in memory, hides what manages projects, and waits to be given one. */
const QUERY = "controller=1&ws=mem&noproject=1&lang=en&skipbrowsercheck=1";

/** Hears whether the editor's page has answered. */
export interface EditorFrameListener {
  /** The editor's page has started, or started again. */
  connect(port: MessagePort): void;
  fail(error: MakeDockError): void;
}

/** The frame that holds the editor's page. Only that frame's own window, at the origin asked for, is heard. */
export class EditorFrame {
  readonly element = Object.assign(document.createElement("iframe"), { title: "MakeCode editor" });
  readonly #listening = new AbortController();
  readonly #address: URL;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(url: string | URL, locale: string | undefined, listener: EditorFrameListener) {
    const address = new URL(url, document.baseURI);
    if (!/^https?:$/.test(address.protocol)) {
      throw new MakeDockError(
        "invalid",
        english(str`The MakeCode editor must be served over http or https: ${address.href}`),
      );
    }
    const absent = english(
      str`There is no MakeCode editor at ${address.href}. Serve the package's dist/makecode/ there, and let it be framed.`,
    );
    address.search = [address.search.slice(1), QUERY].filter(Boolean).join("&");

    const { element } = this;
    element.setAttribute("sandbox", "allow-scripts allow-same-origin");
    // The board is the host's to use.
    element.allow = "autoplay; clipboard-write; usb 'none'; serial 'none'; hid 'none'";
    Object.assign(element.style, { display: "block", width: "100%", height: "100%", border: "0" });
    this.#address = address;
    this.load(locale);

    const { signal } = this.#listening;
    let hasGreeted = false;
    const onLoad = (): void => {
      if (hasGreeted) return;
      this.#timer = setTimeout(() => listener.fail(new MakeDockError("failed", absent)), GRACE_AFTER_LOAD);
    };
    const onMessage = ({ source, origin, data, ports: [port] }: MessageEvent<unknown>): void => {
      const { type, version } = Object(data) as Record<string, unknown>;
      if (source !== element.contentWindow || origin !== address.origin || type !== GREETING || !port) return;
      hasGreeted = true;
      clearTimeout(this.#timer);
      if (version === VERSION) return listener.connect(port);
      const mismatch = english(
        "The served MakeCode editor is from another release of MakeDock. Copy dist/makecode/ again.",
      );
      listener.fail(new MakeDockError("unsupported", mismatch));
    };
    element.addEventListener("load", onLoad, { signal });
    addEventListener("message", onMessage, { signal });
  }

  /** Starts the page afresh. MakeCode reads its language only then. */
  load(locale: string | undefined): void {
    const address = new URL(this.#address);
    if (locale) address.search += `&locale=${locale}`;
    this.element.src = address.href;
  }

  remove(): void {
    clearTimeout(this.#timer);
    this.#listening.abort();
    this.element.remove();
  }
}
