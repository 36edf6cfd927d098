import type { Chip } from "../chip/chip.js";
import { check, SHIELD_BUTTONS, type ShieldButton } from "../virtual-inputs.js";
import type { Pad } from "./pad.js";
import { Signal } from "./signal.js";
import { St7735, type Picture } from "./st7735.js";
import { P1 } from "./wiring.js";

/** Edge pins 13, 15, 8 and 16 for the display; 9 and 20 for the buttons, which answer on 14. */
const PINS = { clock: 17, data: 13, isData: 10, reset: P1 + 2, load: 9, shift: P1 + 0 };
/** The second byte of the shift register has the kind of panel in its top three bits, and then this one. */
const UPSIDE_DOWN = 0x10;
const PANEL = { PLAIN: 1, BLUE_FIRST: 2, INVERTED: 3 };

/** The display shield of a virtual board. */
export interface VirtualShield {
  /** The last whole picture. It is 160 by 128, or by 120 if the program draws no more. */
  readonly screen: Picture;
  /** Returns the function that removes the listener. */
  onScreen(listener: (screen: Picture) => void): () => void;
  /** Presses or releases one of its buttons. */
  setButton(button: ShieldButton, pressed: boolean): void;
  /** @internal Each command to the display with its data, once the next has begun. */
  onCommand?: (command: number, data: Uint8Array) => void;
  /** @internal Makes it another maker's shield, by the second byte of its shift register. */
  setConfiguration(byte: number): void;
}

/** An ST7735 on SPI, and the buttons behind a 74HC165 shift register. */
export class Shield implements VirtualShield {
  readonly #display = new St7735();
  readonly #screens = new Signal<Picture>();
  #reportedVersion = 0;
  #configuration = PANEL.PLAIN << 5;
  #pressed = 0;
  /** 16 bits, of which the highest is on the pin. */
  #register = 0;
  #shiftWasHigh = false;
  #isPlugged = true;

  constructor(
    private readonly chip: Chip,
    private readonly buttonsPad: Pad,
  ) {
    const { pins } = chip;
    pins.watch(
      [PINS.reset],
      () => pins.isDriven(PINS.reset) && !pins.isHigh(PINS.reset) && this.#display.reset(),
    );
    pins.watch([PINS.load, PINS.shift], () => this.#clockButtons());
    chip.world.onSpi = (clock, data, bytes) => {
      if (!this.#isPlugged || clock !== PINS.clock || data !== PINS.data) return;
      if (pins.isHigh(PINS.isData)) this.#display.data(bytes);
      else for (const byte of bytes) this.#display.command(byte);
    };
    this.#clockButtons();
  }

  get screen(): Picture {
    return this.#display.picture;
  }

  /** @internal */
  set onCommand(listener: VirtualShield["onCommand"]) {
    this.#display.onCommand = listener;
  }

  onScreen(listener: (screen: Picture) => void): () => void {
    return this.#screens.listen(listener);
  }

  setButton(button: ShieldButton, pressed: boolean): void {
    check.shieldButton(button);
    const bit = 1 << SHIELD_BUTTONS.indexOf(button);
    this.#pressed = pressed ? this.#pressed | bit : this.#pressed & ~bit;
    this.#clockButtons();
  }

  setConfiguration(byte: number): void {
    this.#configuration = byte;
    this.#display.panel = {
      upsideDown: (byte & UPSIDE_DOWN) !== 0,
      blueFirst: byte >> 5 === PANEL.BLUE_FIRST,
      inverted: byte >> 5 === PANEL.INVERTED,
    };
  }

  /** It is taken off while parts need its pins. */
  setPlugged(isPlugged: boolean): void {
    this.#isPlugged = isPlugged;
    if (!isPlugged) this.#display.reset();
    this.#clockButtons();
  }

  /** Whether a program draws on it. */
  get isInUse(): boolean {
    return this.#isPlugged && this.#display.isOn;
  }

  /** Tells listeners of a new picture. */
  flush(): void {
    if (this.#display.version === this.#reportedVersion || !this.#screens.isHeard) return;
    this.#reportedVersion = this.#display.version;
    this.#screens.emit(this.screen);
  }

  #clockButtons(): void {
    const { pins } = this.chip;
    const shiftIsHigh = pins.isHigh(PINS.shift);
    if (!pins.isHigh(PINS.load)) this.#register = ((~this.#pressed & 255) << 8) | this.#configuration;
    else if (shiftIsHigh && !this.#shiftWasHigh) this.#register = (this.#register << 1) & 0xffff;
    this.#shiftWasHigh = shiftIsHigh;
    this.buttonsPad.hold(this.#isPlugged ? this.#register >= 0x8000 : undefined);
  }
}
