import { ENABLE, EVENTS, Peripheral, type Routes, type ChipAccess } from "./peripheral.js";

/** Peripherals with one address and one set of registers, of which the value of ENABLE chooses one. */
export class SharedPlace extends Peripheral {
  readonly #all: Peripheral[];
  #chosen: Peripheral;

  /** The first of `members` answers until one has been enabled. */
  constructor(
    chip: ChipAccess,
    id: number,
    private readonly members: ReadonlyMap<number, Peripheral>,
  ) {
    super(chip, id);
    this.#all = [...new Set(members.values())];
    this.#chosen = this.#all[0]!;
  }

  override read(offset: number): number {
    return this.#chosen.read(offset);
  }

  override write(offset: number, value: number): void {
    if (offset < EVENTS) return this.#chosen.write(offset, value);
    if (offset === ENABLE) this.#chosen = this.members.get(value) ?? this.#chosen;
    for (const member of this.#all) member.write(offset, value);
  }

  override reroute(routes: Routes): void {
    for (const member of this.#all) member.reroute(routes);
  }
}
