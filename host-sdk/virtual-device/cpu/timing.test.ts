import { expect, test } from "vitest";
import { CORTEX_M0, CORTEX_M4F, RAM_BASE } from "./architecture.js";
import { Machine } from "./testing/machine.js";

const [SUBTRACT_1_FROM_R0, BACK_UNLESS_ZERO] = [0x3801, 0xd1fd];

// A real V2 has been timed at 413.7 s for 2³² turns from its RAM, interrupts included: 6.2 cycles each.
test.each([
  ["a V1's flash", 4, CORTEX_M0, 0x100],
  ["a V1's RAM", 4, CORTEX_M0, RAM_BASE + 0x100],
  ["a V2's flash", 3, CORTEX_M4F, 0x100],
  ["a V2's RAM", 6, CORTEX_M4F, RAM_BASE + 0x100],
])("in %s, a turn of a delay loop takes %i cycles", (_where, cycles, model, address) => {
  const machine = new Machine(model);
  machine.core.reset();
  machine.core.jump(address | 1);
  machine.put(address, SUBTRACT_1_FROM_R0, BACK_UNLESS_ZERO);
  machine.core.r[0] = 0;
  machine.run(10_000 * cycles);
  expect(machine.core.r[0]).toBe(-10_000);
});
