import { Chip } from "../chip.js";
import { MODELS } from "../models.js";

export const RAM = 0x20000000;
const INTERRUPTS_PENDING = 0xe000e200;

/** The registers at `base`. `layout` names their offsets, which the tests take from the datasheet and not from the model. */
function registersAt(chip, base, layout) {
  const addressOf = (name) => base + layout[name];
  const get = (name) => chip.read(addressOf(name), 4);
  const set = (values) => {
    for (const [name, value] of Object.entries(values)) chip.write(addressOf(name), 4, value);
  };
  /** Whether an event has been raised since the last look. */
  const took = (name) => {
    const isRaised = get(name) === 1;
    set({ [name]: 0 });
    return isRaised;
  };
  return { addressOf, get, set, took };
}

/** A chip with no board around it, whose program only sleeps, so that a test can play the firmware. */
export function bareChip(version = "V2") {
  const chip = new Chip(MODELS[version]);
  new Uint32Array(chip.flash.buffer).set([RAM + 0x2000, 9, 0xe7fdbf30]);
  chip.reset("power");
  return {
    chip,
    at: (base, layout) => registersAt(chip, base, layout),
    isPending: (id) => ((chip.read(INTERRUPTS_PENDING + 4 * (id >> 5), 4) >> (id & 31)) & 1) === 1,
    ramBytes: (offset, length) => [...chip.ram.subarray(offset, offset + length)],
  };
}
