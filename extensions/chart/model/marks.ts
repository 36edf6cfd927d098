import { sideOf } from "./sides.js";

/** A moment that the user has named, or at which a board's clock started again. */
export interface Mark {
  /** On the recording's clock, in milliseconds. */
  time: number;
  name: string;
  /** The points from here on are a new run. */
  startsRun: boolean;
  /** Found in the data, and so not the user's work. */
  isAutomatic?: boolean;
  /** Set where it holds only for the series of this origin. */
  origin?: string;
}

/** The most marks that one recording keeps. */
export const MOST_MARKS = 500;

/** The marks with one more, in order of time. */
export const withMark = (marks: readonly Mark[], mark: Mark): Mark[] =>
  [...marks, mark].sort((a, b) => a.time - b.time);

/** The marks that the chart did not add by itself. */
export const madeByUser = (marks: readonly Mark[]): Mark[] => marks.filter(({ isAutomatic }) => !isAutomatic);

/** Whether it is a restart of the simulator, which comes with each edit. */
export const isSimulated = ({ origin }: Mark): boolean =>
  origin !== undefined && sideOf(origin) === "simulator";

/** The most runs that are compared. */
export const MOST_RUNS = 32;
