/** A moment that the user has named, or at which a board's clock started again. */
export interface Mark {
  /** On the recording's clock, in milliseconds. */
  time: number;
  name: string;
  /** The points from here on are a new run. */
  startsRun: boolean;
  /** Found in the data, and so not the user's work. */
  isAutomatic?: boolean;
}

/** The most marks that one recording keeps. */
export const MOST_MARKS = 500;

/** The marks with one more, in order of time. */
export const withMark = (marks: readonly Mark[], mark: Mark): Mark[] =>
  [...marks, mark].sort((a, b) => a.time - b.time);

/** The marks that the chart did not add by itself. */
export const madeByUser = (marks: readonly Mark[]): Mark[] => marks.filter(({ isAutomatic }) => !isAutomatic);
