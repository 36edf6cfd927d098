import { clamp } from "../../../protocol/support/clamp.js";

/** One of the demo's panels. */
export type PanelName = "microbit" | "console" | "code" | "inspector" | "extensions";
/** One of the demo's three columns. */
export type ColumnName = "left" | "middle" | "right";
/** Each kind of project needs its room in another place, so each has an arrangement of its own. */
export type ProjectKind = "text" | "blocks" | "python" | "authoring";

/** The panels in each column, from top to bottom. */
export const COLUMNS: Record<ColumnName, PanelName[]> = {
  left: ["microbit", "console"],
  middle: ["code", "inspector"],
  right: ["extensions"],
};

/** The sizes of the panels, and which are collapsed or maximised. */
export interface Arrangement {
  /** Columns share the width, and a column's panels its height, in proportion to these. So do two extensions, `first` and `second`. */
  weights: Record<ColumnName | PanelName | "first" | "second", number>;
  collapsed: PanelName[];
  maximised?: PanelName;
}

const HEIGHTS = { microbit: 68, console: 32, code: 45, inspector: 55, extensions: 1, first: 50, second: 50 };

/** The arrangement that each kind of project starts with. */
export const DEFAULT_ARRANGEMENTS: Record<ProjectKind, Arrangement> = {
  text: { weights: { ...HEIGHTS, left: 22, middle: 38, right: 40 }, collapsed: ["inspector"] },
  // MakeCode's editor has a simulator of its own.
  blocks: {
    weights: { ...HEIGHTS, left: 26, middle: 69, right: 31 },
    collapsed: ["microbit", "console", "inspector"],
  },
  python: { weights: { ...HEIGHTS, left: 23, middle: 30, right: 77 }, collapsed: ["console", "inspector"] },
  authoring: { weights: { ...HEIGHTS, left: 22, middle: 42, right: 36 }, collapsed: [] },
};

/** Keeps a panel from being dragged out of sight, where nobody would find it again. */
const LEAST_SHARE = 0.12;

/** How much of their joint room the first of a pair has, from 0 to 1. */
export function shareOf({ weights }: Arrangement, [before, after]: Pair): number {
  return weights[before] / (weights[before] + weights[after]);
}

/** Two neighbours, with a divider between them. */
export type Pair = [before: keyof Arrangement["weights"], after: keyof Arrangement["weights"]];

/** Gives the first of two neighbours this share of the room that they have together. */
export function withShare(arrangement: Arrangement, [before, after]: Pair, share: number): Arrangement {
  const { weights } = arrangement;
  const both = weights[before] + weights[after];
  const first = both * clamp(share, LEAST_SHARE, 1 - LEAST_SHARE);
  return { ...arrangement, weights: { ...weights, [before]: first, [after]: both - first } };
}
