import translations from "translations:host";
import { english, str } from "../../protocol/support/localize/english.js";
import { markLanguage } from "../../protocol/support/localize/follow.js";
import { labelOf } from "../../protocol/support/localize/own-labels.js";
import { OwnLanguage } from "../../protocol/support/localize/own-language.js";
import { parseUrl } from "../../protocol/support/url.js";
import type { ExtensionHost } from "../host/extension-host.js";
import type { ProgramSource } from "../host/flashing/flash.js";
import type { FramedExtension } from "../host/frame/framed-extension.js";
import type { DeclaredExtension } from "../host/contracts.js";
import { Approvals, needsApproval, type Approver } from "./approvals.js";
import { create } from "./create.js";
import { styles } from "./dock.styles.js";
import { Pane, type Content } from "./pane.js";

/** So that the module can be imported where there is no DOM, as by a server that renders pages. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/**
 * `<md-dock>`: a button for each extension, and the panel that shows the open one. A frame loads when it is first
 * opened, and stays alive until its extension leaves the list. The element's children show while none is open.
 * @tag md-dock
 * @fires md-toggle - An extension was opened or closed; see `opened` and `beside`.
 * @fires md-prepare - An extension is being asked for the program to flash, and may have a question: show the dock.
 * @slot divider - Stands between two extensions.
 * @slot - Shown while no extension is open.
 * @cssprop --md-accent - The accent colour.
 * @cssprop --md-surface - The background colour.
 * @cssprop --md-border - The colour of borders.
 * @cssprop --md-radius - The radius of corners.
 * @cssprop --md-dock-share - How much of the room the first of two has, from 0 to 1.
 * @csspart buttons - The row of buttons.
 * @csspart button - An extension's button.
 */
export class Dock extends Base {
  readonly #buttons = create("nav");
  readonly #panel = create("div", { className: "panel" });
  readonly #placeholder = create("slot");
  readonly #divider = create("slot", { name: "divider" });
  readonly #panes = ["first", "second"].map((area) => new Pane(this.#panel, area));
  readonly #frames = new Map<string, { url: string; frame: FramedExtension }>();
  readonly #approvals = new Approvals(() => this.#show());
  #approve?: Approver;
  #host?: ExtensionHost;
  #extensions: readonly DeclaredExtension[] = [];
  #opened?: string;
  #beside?: string;
  /** Shown in place of the open extension while it prepares the project's program. */
  #preparing?: string;
  #stopProviding?: () => void;
  readonly #language = new OwnLanguage([translations], () => this.#showLanguage());
  #stopFollowingLocale?: () => void;

  constructor() {
    super();
    const room = create("div", { className: "room" });
    room.append(this.#panel);
    this.#panel.append(this.#placeholder, this.#divider);
    this.#buttons.part.add("buttons");
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [new CSSStyleSheet()];
    root.adoptedStyleSheets[0]?.replaceSync(styles);
    root.append(this.#buttons, room);
    // What was set before the element was defined hides the setters.
    for (const name of ["approve", "host", "extensions", "opened", "beside"]) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** The host that loads the frames, and so approves their URLs. */
  get host(): ExtensionHost | undefined {
    return this.#host;
  }

  set host(host: ExtensionHost | undefined) {
    if (host === this.#host) return;
    this.#closeFrames(() => true);
    this.#approvals.forget();
    this.#host = host;
    const followLocale = (): void => void this.#language.set(host?.locale).catch(console.warn);
    this.#stopFollowingLocale?.();
    this.#stopFollowingLocale = host?.onLocale(followLocale);
    this.#offerProgram();
    followLocale();
    this.#show();
  }

  /**
   * Is asked when an extension is opened whose page the host's lists do not approve, before any request is made.
   * Its answer lasts as long as the dock has this `host`. Without it, such a page is refused.
   * @example dock.approve = ({ label, url }) => confirm(`Open ${label}, from ${new URL(url).host}?`);
   */
  get approve(): Approver | undefined {
    return this.#approve;
  }

  set approve(approve: Approver | undefined) {
    this.#approve = approve;
    this.#show();
  }

  /** Takes back what `approve` answered for a page, and closes its frame. The user can then have it asked again. */
  revoke(url: string): void {
    const named = this.#extensions.filter(
      (extension) => parseUrl(extension.url)?.href === parseUrl(url)?.href,
    );
    const urls = new Set([url, ...named.map((extension) => extension.url)]);
    for (const one of urls) this.#approvals.refuse(one);
    this.#closeFrames((_name, loaded) => urls.has(loaded));
    this.#show();
  }

  /** The extensions that get a button. The frame of one that leaves the list is closed. */
  get extensions(): readonly DeclaredExtension[] {
    return this.#extensions;
  }

  set extensions(extensions: readonly DeclaredExtension[] | undefined) {
    extensions ??= [];
    if (JSON.stringify(extensions) === JSON.stringify(this.#extensions)) return;
    // A copy, since a framework may change its own list in place and set it again.
    this.#extensions = extensions.map((extension) => ({ ...extension }));
    this.#offerProgram();
    this.#closeFrames(
      (name, url) => !extensions.some((extension) => extension.name === name && extension.url === url),
    );
    this.#buttons.replaceChildren(
      ...extensions.map(({ name, color }) => {
        const button = create("button", { value: name });
        button.part.add("button");
        if (/^#?\w+$/.test(color)) button.style.setProperty("--colour", color);
        button.onclick = () => this.#choose(name);
        return button;
      }),
    );
    this.#show();
  }

  /** The name of the package whose extension is shown. It may be set before the extension is listed. */
  get opened(): string | undefined {
    return this.#opened;
  }

  set opened(name: string | undefined) {
    this.#opened = name;
    this.#show();
  }

  /** A second extension, shown below or next to the first. While there is one, the other buttons replace it. */
  get beside(): string | undefined {
    return this.#beside;
  }

  set beside(name: string | undefined) {
    this.#beside = name;
    this.#show();
  }

  disconnectedCallback(): void {
    // The browser has unloaded the pages already, and would load them again where the dock is put next.
    for (const { frame } of this.#frames.values()) frame.element.remove();
    this.#closeFrames(() => true);
  }

  /** With this, `moveBefore()` moves the dock and leaves its pages running. */
  connectedMoveCallback(): void {}

  connectedCallback(): void {
    this.#show();
  }

  /** A host without a builder can flash the project only while an extension holds its program. */
  #offerProgram(): void {
    this.#stopProviding?.();
    const hasHolder = this.#extensions.some(({ program }) => program);
    this.#stopProviding = hasHolder ? this.#host?.addProgramSource(this.#programSource) : undefined;
  }

  readonly #programSource: ProgramSource = (board, request) => {
    const holder = this.#extensions.find(({ program }) => program);
    if (!holder) return undefined;
    const showInstead = (name?: string): void => {
      this.#preparing = name;
      this.#show();
    };
    this.dispatchEvent(new Event("md-prepare"));
    showInstead(holder.name);
    const ask = (): NonNullable<ReturnType<ProgramSource>> =>
      this.#frames.get(holder.name)?.frame.askForProgram(board, request) ??
      Promise.reject(
        new Error(english(str`This project's program is in "${holder.label}", which could not be opened.`)),
      );
    return request.unlessCancelled(this.#approvals.settled(holder.url)).then(ask).finally(showInstead);
  };

  #closeFrames(isGone: (name: string, url: string) => boolean): void {
    for (const [name, { url, frame }] of this.#frames) {
      if (!isGone(name, url)) continue;
      void frame.close();
      this.#frames.delete(name);
    }
  }

  #choose(name: string): void {
    this.#preparing = undefined;
    if (name === this.#opened) [this.#opened, this.#beside] = [this.#beside, undefined];
    else if (name === this.#beside) this.#beside = undefined;
    else if (this.#shown().length > 1) this.#beside = name;
    else this.#opened = name;
    this.#show();
    this.dispatchEvent(new Event("md-toggle"));
  }

  #shown(): DeclaredExtension[] {
    const first = this.#preparing === this.#beside ? this.#opened : (this.#preparing ?? this.#opened);
    return [...new Set([first, this.#beside])].flatMap(
      (wanted) => this.#extensions.find(({ name }) => name === wanted) ?? [],
    );
  }

  #showLanguage(): void {
    const { loaded } = this.#language;
    for (const part of [this.#buttons, this.#panel]) {
      if (loaded) markLanguage(part, loaded.language);
      else for (const name of ["lang", "dir", "style"]) part.removeAttribute(name);
    }
    this.#show();
  }

  #show(): void {
    const shown = this.#shown();
    const translate = this.#language.loaded?.translate ?? String;
    this.#buttons.ariaLabel = translate(english("Extensions"));
    const isShown = (wanted: string): boolean => shown.some(({ name }) => name === wanted);
    this.#buttons.querySelectorAll("button").forEach((button, index) => {
      const text = this.#textOf(this.#extensions[index]!, translate);
      // Replacing the text under a pointer would lose its click.
      if (button.textContent !== text) button.textContent = text;
      button.ariaExpanded = String(isShown(button.value));
    });
    for (const [name, { frame }] of this.#frames) frame[isShown(name) ? "show" : "hide"]();
    this.#placeholder.hidden = shown.length > 0;
    this.#divider.hidden = shown.length < 2;
    this.#panel.classList.toggle("two", shown.length > 1);
    this.#panes.forEach((pane, index) => {
      const extension = shown[index];
      pane.show(extension && labelOf(extension, translate), translate, () =>
        extension ? this.#contentOf(extension) : {},
      );
    });
    for (const extension of this.#extensions) {
      const loaded = this.#frames.get(extension.name);
      if (loaded) loaded.frame.element.title = labelOf(extension, translate);
    }
  }

  #textOf({ name, label }: DeclaredExtension, translate: (text: string) => string): string {
    // Every package may keep the default label.
    const isShared = this.#extensions.some((other) => other.label === label && other.name !== name);
    const text = labelOf({ name, label }, translate);
    return isShared ? `${text} (${name})` : text;
  }

  /** Loads it if need be, which includes a frame that the embedder has closed. */
  #contentOf(extension: DeclaredExtension): Content {
    const { name, url, label, allow } = extension;
    const loaded = this.#frames.get(name)?.frame;
    if (loaded && loaded.status !== "closed") return { frame: loaded };
    if (!this.#host || this.#host.hasEnded || !this.isConnected) return {};
    const approve = this.#approve && needsApproval(this.#host, url) ? this.#approve : undefined;
    const isApproved = approve && this.#approvals.of(extension, approve);
    if (approve && !isApproved)
      return isApproved === undefined ? { isAsked: true } : this.#refusalOf(extension);
    const frame = this.#host.load({
      name,
      url,
      allow,
      isApproved,
      title: label,
      container: this.#panel,
    }) as FramedExtension;
    frame.onStatus = () => frame.status === "closed" || this.#show();
    this.#frames.set(name, { url, frame });
    return { frame };
  }

  #refusalOf({ label, url }: DeclaredExtension): Content {
    const askAgain = (): void => {
      this.#approvals.forget(url);
      this.#show();
    };
    return {
      refusal: { text: english(str`${label} was not opened, as its page is not approved: ${url}`), askAgain },
    };
  }
}
