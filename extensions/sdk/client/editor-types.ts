import type { BoardVersion, Dropped, FlashResult, ProgramFile } from "../../../protocol/data.js";
import type { CallOptions } from "./channel.js";

/** The events of an `Editor`, and what each gives its listener. */
export interface EditorEvents {
  /** The page has come on show. */
  shown: undefined;
  /** Also comes when the page is about to be closed or unloaded. Write at once: it may not live long. */
  hidden: undefined;
  /** This extension's files were changed by the user or by another tab. */
  filesChanged: undefined;
  /** The project has changed. It comes only once `readProgram` has been called. */
  programChanged: undefined;
  /** `can()`, `theme`, `palette` or `board` has a new answer. */
  state: undefined;
  /** `locale` has changed. */
  locale: undefined;
  /** The page read its streams too slowly, and this much is lost. */
  dropped: Dropped;
}

/** For an extension that holds the project's program. */
export interface ProgramProvider {
  /**
   * Gives the hex. What it throws is shown at the Flash button. `board` is undefined where the hex is to be saved.
   * `signal` aborts if the hex is not flashed after all.
   */
  build(context: { board?: BoardVersion; signal: AbortSignal }): Promise<string>;
  /** Called once the hex is on the board. */
  onFlashed?(result: FlashResult): void;
}

/** What `writeProgram` changes. */
export type ProgramChanges = {
  files: { name: string; data?: ProgramFile["data"]; expected?: ProgramFile["data"] }[];
  firmware?: string;
};

/** What `flash` takes. */
export type FlashOptions = CallOptions & { hex?: string; board?: BoardVersion };
