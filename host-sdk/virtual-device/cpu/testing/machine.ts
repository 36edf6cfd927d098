import { CORTEX_M4F, Fault, hex, RAM_BASE } from "../architecture.js";
import { Core } from "../core.js";
import { SystemControl } from "../system-control.js";

/** A core with flash, RAM and its own system registers, and nothing else. */
export class Machine {
  faults = [];
  resets = 0;

  constructor(model = CORTEX_M4F, flashSize = 0x4000, ramSize = 0x1000) {
    this.flash = new Uint8Array(flashSize);
    this.ram = new Uint8Array(ramSize);
    this.core = new Core(this, model);
    this.system = new SystemControl(this.core, () => this.resets++);
    this.core.onFault = (report) => this.faults.push(report);
  }

  read(address, size) {
    if (address >>> 20 !== 0xe00) throw new Fault(`Nothing is at ${hex(address)}.`);
    const word = this.system.read(address & ~3) >>> (8 * (address & 3));
    return word % 256 ** size;
  }

  write(address, size, value) {
    if (address >>> 20 !== 0xe00) throw new Fault(`Nothing is at ${hex(address)}.`);
    this.system.write(address, size, value);
  }

  /** Puts 16-bit and 32-bit instructions into flash or RAM, and gives the address after them. */
  put(address, ...instructions) {
    const halves = instructions.flatMap((bits) => (bits >>> 16 ? [bits >>> 16, bits & 0xffff] : [bits]));
    const [memory, offset] = address < RAM_BASE ? [this.flash, address] : [this.ram, address - RAM_BASE];
    new Uint16Array(memory.buffer).set(halves, offset / 2);
    return address + 2 * halves.length;
  }

  /** Takes any exception that may run, then executes one instruction. */
  step(count = 1) {
    const { core } = this;
    for (; count > 0; count--) {
      const waiting = core.nvic.next();
      if (waiting && core.nvic.preempts(waiting)) core.run(core.cycles + 1);
      core.run(core.cycles + 1);
    }
  }

  run(cycles) {
    for (const end = this.core.cycles + cycles; this.core.cycles < end;) this.core.run(end);
  }

  /** The unsigned word at this address. */
  word(address) {
    return this.core.memory.read32(address | 0) >>> 0;
  }
}
