import {
  COLUMNS,
  DEFAULT_ARRANGEMENTS,
  withShare,
  type Arrangement,
  type Pair,
  type PanelName,
  type ProjectKind,
} from "./arrangement.js";
import { FIRST_LAYOUT, readLayout, writeLayout, type StoredLayout } from "./stored-layout.js";

const KEY = "makedock/layout";
const narrow = matchMedia("(width < 1000px)");

/** Which panels are on view and how large they are. A narrow screen shows one at a time. */
export class Layout {
  kind: ProjectKind = "text";
  #stored = readLayout(localStorage.getItem(KEY)) ?? FIRST_LAYOUT;
  #tab: PanelName = "extensions";
  /** Collapsed until they are wanted. That is about one project, and so is not stored. */
  #unneeded: PanelName[] = [];

  constructor(private readonly redraw: () => void) {
    narrow.addEventListener("change", redraw);
  }

  get isNarrow(): boolean {
    return narrow.matches;
  }

  get preferences(): Readonly<StoredLayout> {
    return this.#stored;
  }

  get arrangement(): Arrangement {
    return this.#stored.arrangements[this.kind];
  }

  /** The panel that has all the room, if one has. */
  get alone(): PanelName | undefined {
    const name = this.isNarrow ? this.#tab : this.arrangement.maximised;
    return name && !this.has(name) ? "extensions" : name;
  }

  /** A Python project's code is in its extension. */
  has(name: PanelName): boolean {
    return this.kind !== "python" || !COLUMNS.middle.includes(name);
  }

  shows(name: PanelName): boolean {
    const { alone } = this;
    if (!this.has(name)) return false;
    if (alone) return name === alone;
    const { collapsed } = this.arrangement;
    // With the code collapsed, nothing might be left.
    return !collapsed.includes(name) && (!this.#unneeded.includes(name) || collapsed.includes("code"));
  }

  show(name: PanelName): void {
    this.#tab = name;
    this.#unneeded = this.#unneeded.filter((other) => other !== name);
    if (this.isNarrow || this.shows(name)) return this.redraw();
    this.#arrange({
      collapsed: this.arrangement.collapsed.filter((other) => other !== name),
      maximised: undefined,
    });
  }

  /** Changes nothing on a wide screen. */
  openTab(name: PanelName): void {
    this.#tab = name;
  }

  /** Collapses these panels until they are asked for, and no longer those that were named before. */
  putAside(names: PanelName[]): void {
    this.#unneeded = names;
  }

  /** The last panel on view stays. */
  canCollapse(name: PanelName): boolean {
    return Object.values(COLUMNS).some((names) => names.some((other) => other !== name && this.shows(other)));
  }

  collapse(name: PanelName): void {
    this.#arrange({ collapsed: [...this.arrangement.collapsed, name] });
  }

  maximise(maximised: PanelName | undefined): void {
    this.#arrange({ maximised });
  }

  resize(pair: Pair, share: number): void {
    this.#arrange(withShare(this.arrangement, pair, share));
  }

  resetSizes(): void {
    this.#arrange({ weights: DEFAULT_ARRANGEMENTS[this.kind].weights });
  }

  prefer(changes: Partial<StoredLayout>): void {
    this.#stored = { ...this.#stored, ...changes };
    this.redraw();
    try {
      if (readLayout(localStorage.getItem(KEY))) localStorage.setItem(KEY, writeLayout(this.#stored));
    } catch {
      // With the storage full, the layout lasts as long as the page.
    }
  }

  #arrange(changes: Partial<Arrangement>): void {
    this.prefer({
      arrangements: { ...this.#stored.arrangements, [this.kind]: { ...this.arrangement, ...changes } },
    });
  }
}
