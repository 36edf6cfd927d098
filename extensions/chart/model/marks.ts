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

export const MOST_MARKS = 500;

export const withMark = (marks: readonly Mark[], mark: Mark): Mark[] =>
  [...marks, mark].sort((a, b) => a.time - b.time);

export const madeByUser = (marks: readonly Mark[]): Mark[] => marks.filter(({ isAutomatic }) => !isAutomatic);
