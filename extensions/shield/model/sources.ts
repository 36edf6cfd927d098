import { Emitter, type Packet } from "../../sdk/common/shared.js";
import { BOARD_CHANNEL } from "./board-picture.js";
import { Shield, type Picture } from "./shield.js";
import { CHANNEL, encodePacket } from "./wire.js";

/** Whose screen the shield shows. */
export type Source = "simulator" | "board";

const isDark = ({ pixels, palette }: Picture): boolean =>
  pixels.every((colour) => !palette[3 * colour] && !palette[3 * colour + 1] && !palette[3 * colour + 2]);

/**
 * The simulator's shield and the virtual board's. The one on show is that whose program started last, unless the
 * user has chosen since the last flash. `frame` reports only its pictures.
 */
export class Sources extends Emitter<{ frame: Picture; change: undefined; switch: undefined }> {
  readonly simulator: Shield;
  readonly board: Shield;
  shown: Source = "simulator";
  /** Whether the editor has a virtual board with a shield. */
  hasBoard = false;
  /** Whether its screen has been anything but dark since the last flash. */
  boardHasDrawn = false;
  #chosenByUser = false;
  /** A program that was flashed has not drawn yet. One that never does is not switched to. */
  #awaitsBoard = false;

  constructor(send: (packet: Omit<Packet, "source">) => void) {
    super();
    const shieldOn = (source: Source, channel: string): Shield => {
      const shield = new Shield((message) => send({ channel, data: encodePacket(message) }));
      shield.on("change", () => this.emit("change", undefined));
      shield.on("frame", (frame) => this.#onFrame(source, frame));
      return shield;
    };
    this.simulator = shieldOn("simulator", CHANNEL);
    this.board = shieldOn("board", BOARD_CHANNEL);
    this.simulator.on("start", () => this.#chosenByUser || this.#show("simulator"));
  }

  get shield(): Shield {
    return this[this.shown];
  }

  receive({ channel, data }: Omit<Packet, "source">, now: number): void {
    if (channel === CHANNEL) this.simulator.receive(data, now);
    if (channel !== BOARD_CHANNEL) return;
    const hadBoard = this.hasBoard;
    this.hasBoard = data.length > 0;
    if (this.hasBoard) this.board.receivePicture(data);
    else this.#show("simulator");
    if (this.hasBoard !== hadBoard) this.emit("change", undefined);
  }

  choose(source: Source): void {
    this.#chosenByUser = true;
    this.#awaitsBoard = false;
    if (source === "simulator") this.simulator.check();
    this.#show(source);
  }

  /** The board has a new program. */
  flashed(): void {
    this.#chosenByUser = false;
    this.#awaitsBoard = true;
    this.boardHasDrawn = false;
    this.emit("change", undefined);
    // The new program's first picture may equal the old one's last.
    this.board.expectNewPicture();
  }

  /** The flash was asked for here, so the board is shown whether or not its program draws. */
  showFlashed(): void {
    this.#chosenByUser = false;
    this.#show("board");
  }

  /** A picture or a palette is sent only when it changes, so one that was lost must be asked for. */
  askAgain(): void {
    this.simulator.announce();
    if (this.hasBoard) this.board.announce();
  }

  setProjectPalette(palette: Uint8Array): void {
    for (const shield of [this.simulator, this.board]) shield.setProjectPalette(palette);
  }

  #onFrame(source: Source, frame: Picture): void {
    if (source === "board" && !this.boardHasDrawn && !isDark(frame)) {
      this.boardHasDrawn = true;
      this.emit("change", undefined);
      const isOnlyOne = !this.#chosenByUser && this.simulator.history.length === 0;
      if (this.#awaitsBoard || isOnlyOne) this.#show("board");
      this.#awaitsBoard = false;
    }
    if (source === this.shown) this.emit("frame", frame);
  }

  #show(source: Source): void {
    if (source === this.shown) return;
    this.shield.buttons.release();
    this.shown = source;
    this.emit("switch", undefined);
  }
}
