import { Peripheral, type ChipAccess } from "../peripheral.js";
import type { RadioPacket } from "../world.js";

const TASKS = { TXEN: 0, RXEN: 4, START: 8, STOP: 0xc, DISABLE: 0x10, RSSISTART: 0x14 };
const EVENTS = {
  READY: 0x100,
  ADDRESS: 0x104,
  PAYLOAD: 0x108,
  END: 0x10c,
  DISABLED: 0x110,
  RSSIEND: 0x11c,
  CRCOK: 0x130,
  TXREADY: 0x154,
  RXREADY: 0x158,
  PHYEND: 0x16c,
};
/** The task that each event starts, by the shortcut's bit. */
const SHORTS: Record<number, readonly (readonly [bit: number, task: number])[]> = {
  [EVENTS.READY]: [[0, TASKS.START]],
  [EVENTS.END]: [
    [1, TASKS.DISABLE],
    [5, TASKS.START],
  ],
  [EVENTS.DISABLED]: [
    [2, TASKS.TXEN],
    [3, TASKS.RXEN],
  ],
  [EVENTS.ADDRESS]: [[4, TASKS.RSSISTART]],
  [EVENTS.TXREADY]: [[18, TASKS.START]],
  [EVENTS.RXREADY]: [[19, TASKS.START]],
  [EVENTS.PHYEND]: [[20, TASKS.DISABLE]],
};
const CRCSTATUS = 0x400;
const RXMATCH = 0x408;
const PACKETPTR = 0x504;
const FREQUENCY = 0x508;
const TXPOWER = 0x50c;
const MODE = 0x510;
const PCNF0 = 0x514;
const PCNF1 = 0x518;
const BASE0 = 0x51c;
const BASE1 = 0x520;
const PREFIX0 = 0x524;
const TXADDRESS = 0x52c;
const RXADDRESSES = 0x530;
const CRCCNF = 0x534;
const RSSISAMPLE = 0x548;
const STATE = 0x550;
const MODECNF0 = 0x650;
const POWER = 0xffc;

const STATES = { DISABLED: 0, RXRU: 1, RXIDLE: 2, RX: 3, TXRU: 9, TXIDLE: 10, TX: 11 };
const RAMP_UP_MICROSECONDS = [130, 40];
/** By MODE. */
const MEGABITS = [1, 2, 0.25, 1, 2];
/** As between boards on one desk. */
const PATH_LOSS_DB = 50;
const LOGICAL_ADDRESSES = [0, 1, 2, 3, 4, 5, 6, 7];

/** The 2.4 GHz radio. Packets are never damaged, so there is no whitening or checksum. */
export class Radio extends Peripheral {
  #state = STATES.DISABLED;
  /** PACKETPTR as it was at START. */
  #pointer = 0;
  #packet?: RadioPacket;
  readonly #rampedUp = this.chip.alarms.add(() => {
    const sends = this.#state === STATES.TXRU;
    this.#state = sends ? STATES.TXIDLE : STATES.RXIDLE;
    this.#signal(EVENTS.READY);
    this.#signal(sends ? EVENTS.TXREADY : EVENTS.RXREADY);
  });
  readonly #addressPassed = this.chip.alarms.add(() => this.#signal(EVENTS.ADDRESS));
  readonly #packetPassed = this.chip.alarms.add(() => this.#finish());

  constructor(chip: ChipAccess) {
    super(chip, 1);
  }

  /** Offers it a packet. Gives false if it is on but cannot listen just now. */
  hear(packet: RadioPacket): boolean {
    const match = LOGICAL_ADDRESSES.find(
      (index) => (this.stored(RXADDRESSES) >> index) & 1 && this.#address(index) === packet.address,
    );
    if (match === undefined || packet.frequency !== this.#frequency || packet.mode !== this.stored(MODE))
      return true;
    if (this.#state !== STATES.RX || this.#packet) return false;
    this.store(RXMATCH, match);
    this.#pass(packet);
    return true;
  }

  override read(offset: number): number {
    return offset === STATE ? this.#state : super.read(offset);
  }

  override write(offset: number, value: number): void {
    if (offset === POWER && value === 0) {
      this.#enter(STATES.DISABLED);
      this.clear();
    }
    super.write(offset, value);
  }

  protected override task(offset: number): void {
    const state = this.#state;
    if (offset === TASKS.TXEN || offset === TASKS.RXEN) {
      this.#enter(offset === TASKS.TXEN ? STATES.TXRU : STATES.RXRU);
      this.#rampedUp.after(this.microseconds(RAMP_UP_MICROSECONDS[this.stored(MODECNF0) & 1]!));
    } else if (offset === TASKS.START) this.#start();
    else if (offset === TASKS.STOP && (state === STATES.RX || state === STATES.TX))
      this.#enter(state === STATES.RX ? STATES.RXIDLE : STATES.TXIDLE);
    else if (offset === TASKS.DISABLE) {
      this.#enter(STATES.DISABLED);
      this.#signal(EVENTS.DISABLED);
    } else if (offset === TASKS.RSSISTART) {
      this.store(RSSISAMPLE, this.#packet ? PATH_LOSS_DB - this.#packet.power : 100);
      this.raise(EVENTS.RSSIEND);
    }
  }

  #enter(state: number): void {
    this.#state = state;
    this.#packet = undefined;
    for (const alarm of [this.#rampedUp, this.#addressPassed, this.#packetPassed]) alarm.at(Infinity);
  }

  #signal(event: number): void {
    this.raise(event);
    for (const [bit, task] of SHORTS[event] ?? []) if (this.hasShortcut(bit)) this.task(task);
  }

  #start(): void {
    // Even while it is receiving: firmware hands over its next buffer so.
    this.#pointer = this.stored(PACKETPTR);
    if (this.#state === STATES.RXIDLE) this.#state = STATES.RX;
    if (this.#state !== STATES.TXIDLE) return;
    this.#state = STATES.TX;
    this.#pass({
      frequency: this.#frequency,
      mode: this.stored(MODE),
      address: this.#address(this.stored(TXADDRESS) & 7),
      power: (this.stored(TXPOWER) << 24) >> 24,
      bytes: this.chip.dma(this.#pointer, this.#sizeOf(this.chip.dma(this.#pointer, 2))).slice(),
    });
  }

  #pass(packet: RadioPacket): void {
    const byteCycles = this.microseconds(8 / (MEGABITS[packet.mode] ?? 1));
    const preambleAndAddress = 2 + ((this.stored(PCNF1) >> 16) & 7);
    this.#packet = packet;
    this.#addressPassed.after(preambleAndAddress * byteCycles);
    this.#packetPassed.after(
      (preambleAndAddress + packet.bytes.length + (this.stored(CRCCNF) & 3)) * byteCycles,
    );
  }

  #finish(): void {
    const packet = this.#packet!;
    const sent = this.#state === STATES.TX;
    this.#enter(sent ? STATES.TXIDLE : STATES.RXIDLE);
    if (sent) this.chip.world.onRadio(packet);
    else {
      const bytes = packet.bytes.subarray(0, this.#sizeOf(packet.bytes));
      this.chip.dma(this.#pointer, bytes.length).set(bytes);
      this.store(CRCSTATUS, 1);
      this.raise(EVENTS.CRCOK);
    }
    for (const event of [EVENTS.PAYLOAD, EVENTS.END, EVENTS.PHYEND]) this.#signal(event);
  }

  get #frequency(): number {
    return (this.stored(FREQUENCY) & 0x100 ? 2360 : 2400) + (this.stored(FREQUENCY) & 0x7f);
  }

  #address(index: number): number {
    const prefix = (this.stored(PREFIX0 + (index & 4)) >> (8 * (index & 3))) & 255;
    const baseLength = Math.max(1, Math.min(4, (this.stored(PCNF1) >> 16) & 7));
    return prefix * 2 ** 32 + (this.stored(index === 0 ? BASE0 : BASE1) >>> (32 - 8 * baseLength));
  }

  /** The bytes that a packet with this start takes in RAM. A payload is cut to MAXLEN, whatever its length says. */
  #sizeOf(start: Uint8Array): number {
    const layout = this.stored(PCNF0);
    const lengthBits = layout & 15;
    const s0 = (layout >> 8) & 1;
    const hasS1 = ((layout >> 16) & 31) !== 0;
    const length = (start[s0] ?? 0) & ((1 << lengthBits) - 1);
    const staticLength = (this.stored(PCNF1) >> 8) & 255;
    const payload = Math.min(length + staticLength, this.stored(PCNF1) & 255);
    return s0 + Number(lengthBits > 0) + Number(hasS1) + payload;
  }
}
