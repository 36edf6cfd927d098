import type { Choices, Imported } from "./model/files/reading.js";
import type { Viewport } from "./viewport.js";

/** A recording that the page can show: the live one, an earlier one, or a file's. */
export interface Shown {
  name: string;
  viewport: Viewport;
  /** For a file: how it was read, and what is needed to read it otherwise. */
  source?: Pick<Imported, "time" | "sheets"> & { file: File; choices: Choices };
  /** The user has changed its marks, and has not exported them since. */
  hasUnsavedMarks?: boolean;
}
