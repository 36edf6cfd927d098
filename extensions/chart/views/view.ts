import type { TemplateResult } from "lit";
import type { Mark } from "../model/marks.js";
import type { Shown } from "../shown.js";
import type { Viewport } from "../viewport.js";
import type { Figure } from "./figures/figure.js";

/** What each view of the chart is given. */
export interface ViewContext {
  viewport: Viewport;
  /** Every open recording, the live one first. */
  all: Shown[];
  /** The keys of the series that are switched off. */
  hidden: string[];
  toggleSeries(key: string): void;
  /** Asks for the name of a new mark at this time, or lets the user change one. */
  editMark(mark: Mark | number): void;
}

/** What each module of this folder that ends in `-view` exports. */
export interface View {
  render(context: ViewContext): TemplateResult;
  /** What it shows, for a picture that is so many pixels wide. */
  figures?(context: ViewContext, width: number): Figure[];
}
