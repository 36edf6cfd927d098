import type { Project } from "makedock/host";
import { Emitter } from "../../../../protocol/support/emitter.js";
import { DIAGRAM } from "./diagram-file.js";
import type { Offer } from "./offers.js";

/** Most projects have no sign of a part, and never load the code that looks closer. */
const SIGNS = /github:|neopixel|servo|ssd1306/i;

/** What the last edit was, and how to take it back. */
export interface LastEdit {
  /** In English, for `translated`. */
  message: string;
  before: string | undefined;
  after: string;
}

/** The demo's device, as far as its parts go. */
interface Boards {
  /** Missing while a real board is chosen. */
  readonly first?: { wire(diagram: string | undefined, restarts?: boolean): void };
  on(name: "status", listener: () => void): () => void;
}

/** Keeps the first virtual board wired as the open project's diagram says, whoever changes that. */
export class ProjectParts {
  readonly events = new Emitter<{ change: undefined }>();
  /** Why the diagram is not used. The board then keeps the parts that it had. */
  problem = "";
  /** Why the last edit could not be made. It goes with the project's next change. */
  failure = "";
  /** A part that the program uses and the diagram lacks. */
  offer?: Offer;
  /** Only for as long as the diagram is as that edit left it. */
  lastEdit?: LastEdit;
  /** Whether the project draws on a display shield, which some parts take the place of. */
  wantsShield = false;
  readonly #declined = new Set<string>();
  readonly #stopListening: (() => void)[];
  #diagram?: string;
  #hasRead = false;
  #readings = 0;

  constructor(
    readonly project: Project,
    private readonly device: Boards,
  ) {
    this.#stopListening = [
      project.subscribe(() => void this.#read()),
      device.on("status", () => this.#wire()),
    ];
    void this.#read();
  }

  /** The offer is not made again while the project is open. */
  decline({ key }: Offer): void {
    this.#declined.add(key);
    void this.#read();
  }

  noteEdit(edit: LastEdit | undefined): void {
    this.lastEdit = edit;
    void this.#read();
  }

  noteFailure(message: string): void {
    this.failure = message;
    this.events.emit("change", undefined);
  }

  dispose(): void {
    this.#readings++;
    for (const stop of this.#stopListening) stop();
  }

  async #read(): Promise<void> {
    const reading = ++this.#readings;
    // The editor itself says why a project cannot be read.
    const files = await this.project.files().catch(() => undefined);
    if (!files || reading !== this.#readings) return;
    this.#diagram = files[DIAGRAM];
    this.failure = "";
    this.#wire(this.#hasRead);
    // The parts of the project before must not stand in for a wrong diagram.
    if (this.problem && !this.#hasRead) this.device.first?.wire(undefined);
    this.#hasRead = true;
    if (this.lastEdit?.after !== files[DIAGRAM]) this.lastEdit = undefined;
    this.wantsShield = Boolean(files["pxt.json"]?.includes("shield"));
    this.events.emit("change", undefined);

    const hasSigns = !this.problem && Object.values(files).some((text) => SIGNS.test(text));
    const offers = hasSigns
      ? await import("./offers.js").then(
          ({ offersFor }) => offersFor(files),
          () => [],
        )
      : [];
    if (reading !== this.#readings) return;
    this.offer = offers.find(({ key }) => !this.#declined.has(key));
    this.events.emit("change", undefined);
  }

  /** A program sets a display up as it starts, so it `restarts` when its parts are changed. */
  #wire(restarts = false): void {
    try {
      this.device.first?.wire(this.#diagram, restarts);
      this.problem = "";
    } catch (error) {
      this.problem = (error as Error).message;
    }
  }
}
