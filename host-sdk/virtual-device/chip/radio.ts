import { Peripheral } from "./peripheral.js";

const RADIO = { TXEN: 0, RXEN: 4, START: 8, DISABLE: 0x10, READY: 0x100, END: 0x10c, DISABLED: 0x110 };

/** Sends into the void and hears nothing, so that programs which use the radio still run. */
export class Radio extends Peripheral {
  #sending = false;

  protected override task(offset: number): void {
    if (offset === RADIO.TXEN || offset === RADIO.RXEN) {
      this.#sending = offset === RADIO.TXEN;
      this.raise(RADIO.READY);
      if (this.hasShortcut(0)) this.task(RADIO.START);
    } else if (offset === RADIO.START && this.#sending) {
      this.raise(RADIO.END);
      if (this.hasShortcut(1)) this.task(RADIO.DISABLE);
    } else if (offset === RADIO.DISABLE) this.raise(RADIO.DISABLED);
  }
}
