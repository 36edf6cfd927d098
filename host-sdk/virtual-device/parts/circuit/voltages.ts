import { SUPPLY_VOLTS } from "../../chip/world.js";
import type { Link, Net, Source } from "./net.js";

/** Every net leaks this much towards half the supply, so that one that floats has a voltage too. */
const LEAK_SIEMENS = 1e-11;
/** A wire, for a resistor of 0 Ω or a knob at its end. */
const LEAST_OHMS = 0.1;
const MOST_ROUNDS = 16;

/** Gaussian elimination. Each row ends with its right-hand side. Conductances need no pivoting. */
function eliminate(rows: Float64Array[]): number[] {
  const size = rows.length;
  for (const [index, pivot] of rows.entries())
    for (const row of rows) {
      if (row === pivot || row[index] === 0) continue;
      const factor = row[index]! / pivot[index]!;
      for (let column = index; column <= size; column++) row[column]! -= factor * pivot[column]!;
    }
  return rows.map((row, index) => row[size]! / row[index]!);
}

/** Kirchhoff's current law at each net. */
function solve(nets: readonly Net[], sources: readonly Source[][], links: readonly Link[]): number[] {
  const size = nets.length;
  const rows = nets.map(() => new Float64Array(size + 1));
  const pull = (index: number, volts: number, siemens: number): void => {
    rows[index]![index]! += siemens;
    rows[index]![size]! += volts * siemens;
  };
  const conduct = (near: Net, far: Net, drop: number, siemens: number): void => {
    if (near.rail) return;
    pull(nets.indexOf(near), drop + (far.rail?.volts ?? 0), siemens);
    if (!far.rail) rows[nets.indexOf(near)]![nets.indexOf(far)]! -= siemens;
  };
  sources.forEach((onNet, index) => {
    pull(index, SUPPLY_VOLTS / 2, LEAK_SIEMENS);
    for (const { volts, ohms } of onNet) pull(index, volts, 1 / ohms);
  });
  for (const { from, to, ohms, forwardVolts = 0 } of links) {
    const siemens = 1 / Math.max(LEAST_OHMS, ohms);
    conduct(from, to, forwardVolts, siemens);
    conduct(to, from, -forwardVolts, siemens);
  }
  return eliminate(rows);
}

/** The nets that some source or rail reaches. */
function anchored(nets: readonly Net[], sources: readonly Source[][], links: readonly Link[]): Set<Net> {
  const reached = new Set(nets.filter((_, index) => sources[index]!.some(({ ohms }) => ohms < Infinity)));
  for (const { from, to } of links) for (const end of [from, to]) if (end.rail) reached.add(end);
  for (const net of reached)
    for (const { from, to } of links) if (from === net || to === net) reached.add(from).add(to);
  return reached;
}

/** The voltage of each net, or undefined where it floats. `sources` has a list for each. */
export function voltagesOf(
  nets: readonly Net[],
  sources: readonly Source[][],
  links: readonly Link[],
): (number | undefined)[] {
  if (nets[0]!.rail) return [nets[0]!.rail.volts];
  const closed = links.filter(({ ohms }) => ohms < Infinity);
  let conducting = closed;
  let volts = solve(nets, sources, conducting);
  const at = (net: Net): number => net.rail?.volts ?? volts[nets.indexOf(net)]!;
  // Each diode is first taken to conduct, and then corrected until all agree with the voltages.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = closed.filter(({ from, to, forwardVolts = -Infinity }) => at(from) - at(to) > forwardVolts);
    if (next.length === conducting.length && next.every((link, index) => link === conducting[index])) break;
    volts = solve(nets, sources, (conducting = next));
  }
  const held = anchored(nets, sources, conducting);
  return nets.map((net, index) => (held.has(net) ? volts[index] : undefined));
}
