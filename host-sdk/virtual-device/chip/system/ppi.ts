import { eventNumber, Peripheral, type Route, type ChipAccess } from "../peripheral.js";

const CHEN = 0x500;
const CHENSET = 0x504;
const CHENCLR = 0x508;
/** Each channel has an event's address, then a task's. */
const CH_EEP = 0x510;
const CH_TEP = 0x514;
const CHG = 0x800;
const FORK_TEP = 0x910;
const FIRST_FIXED = 20;

/** The event and the task of channels 20 to 31, which time the radio. */
const FIXED_CHANNELS = [
  [0x40008140, 0x40001000], // TIMER0 COMPARE[0], RADIO TXEN
  [0x40008140, 0x40001004], // TIMER0 COMPARE[0], RADIO RXEN
  [0x40008144, 0x40001010], // TIMER0 COMPARE[1], RADIO DISABLE
  [0x40001128, 0x4000f000], // RADIO BCMATCH, AAR START
  [0x40001100, 0x4000f000], // RADIO READY, CCM KSGEN
  [0x40001104, 0x4000f004], // RADIO ADDRESS, CCM CRYPT
  [0x40001104, 0x40008044], // RADIO ADDRESS, TIMER0 CAPTURE[1]
  [0x4000110c, 0x40008048], // RADIO END, TIMER0 CAPTURE[2]
  [0x4000b140, 0x40001000], // RTC0 COMPARE[0], RADIO TXEN
  [0x4000b140, 0x40001004], // RTC0 COMPARE[0], RADIO RXEN
  [0x4000b140, 0x4000800c], // RTC0 COMPARE[0], TIMER0 CLEAR
  [0x4000b140, 0x40008000], // RTC0 COMPARE[0], TIMER0 START
] as const;

/** The programmable peripheral interconnect: events start tasks without the core. */
export class Ppi extends Peripheral {
  #sources = new Set<Peripheral>();

  constructor(
    chip: ChipAccess,
    private readonly peripheralAt: (address: number) => Peripheral | undefined,
  ) {
    super(chip, 31);
  }

  override read(offset: number): number {
    return super.read(offset === CHENSET || offset === CHENCLR ? CHEN : offset);
  }

  override write(offset: number, value: number): void {
    if (offset === CHENSET) return this.write(CHEN, this.stored(CHEN) | value);
    if (offset === CHENCLR) return this.write(CHEN, this.stored(CHEN) & ~value);
    const changes = offset >= CHEN && this.stored(offset) !== (value | 0);
    super.write(offset, value);
    if (changes) this.#connect();
  }

  /** Each group of channels has a task that enables it, and one that disables it. */
  protected override task(offset: number): void {
    this.write(offset & 4 ? CHENCLR : CHENSET, this.stored(CHG + 4 * (offset >> 3)));
  }

  #connect(): void {
    const tables = new Map<Peripheral, Route[][]>();
    for (let channel = 0; channel < 32; channel++) {
      if (!((this.stored(CHEN) >> channel) & 1)) continue;
      const [event, task] =
        channel < FIRST_FIXED
          ? [this.stored(CH_EEP + 8 * channel), this.stored(CH_TEP + 8 * channel)]
          : FIXED_CHANNELS[channel - FIRST_FIXED]!;
      const source = this.peripheralAt(event);
      const number = eventNumber(event & 0xfff);
      if (!source || number < 0 || number > 31) continue;
      const table = tables.get(source) ?? [];
      tables.set(source, table);
      for (const address of [task, this.stored(FORK_TEP + 4 * channel)]) {
        const peripheral = this.peripheralAt(address);
        if (peripheral) (table[number] ??= []).push({ peripheral, task: address & 0xfc });
      }
    }
    const earlier = this.#sources;
    this.#sources = new Set(tables.keys());
    for (const source of new Set([...earlier, ...tables.keys()])) source.reroute(tables.get(source) ?? []);
  }
}
