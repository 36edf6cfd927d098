/** A range along one axis. */
export type Span = [from: number, to: number];

/** One series as it is drawn. */
export interface Trace {
  name: string;
  colour: string;
  xs: number[];
  /** Null breaks the line. */
  ys: (number | null)[];
  /** Dots alone, without a line. */
  isScatter?: boolean;
  /** The line of best fit, with its equation. */
  fit?: { xs: Span; ys: Span; text: string };
}

/** How one axis is named and labelled. */
export interface Axis {
  name: string;
  /** It follows each number on screen, where the axis shows no name. */
  unit?: string;
  /** For clock times: the steps that ticks may take, and a tick's text. */
  clock?: { steps: number[]; label(value: number, step: number): string };
}

/** A chart as plain data, so that the screen and a saved picture show the same. */
export interface Figure {
  title: string;
  /** Its title is then only the name of its values. */
  isOverTime?: boolean;
  x: Axis;
  y: Axis;
  span: Span;
  traces: Trace[];
  marks?: { x: number; name: string }[];
  /** The selection. */
  band?: Span;
}

/** Makes room around values, as for a scatter plot's x or any y. */
export function padded([low, high]: Span): Span {
  if (!(low <= high)) return [0, 1];
  const room = 0.05 * (high - low) || 0.1 * Math.abs(low) || 1;
  return [low - room, high + room];
}
