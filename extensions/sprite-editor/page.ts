import type { iconButton } from "../sdk/lit/widgets/icon.js";
import type { Commands } from "./commands.js";
import type { Easel } from "./model/easel.js";
import type { Studio } from "./model/studio.js";
import type { ProjectLink } from "./project-link.js";
import type { Stage, ViewOptions } from "./views/stage/stage.js";

/** How the drawing is shown. */
export type View = ViewOptions & { playing: boolean };

/** What the page's controls and shortcuts work on. */
export interface Page {
  studio: Studio;
  easel: Easel;
  project: ProjectLink;
  commands: Commands;
  view(): View;
  toggle(option: keyof View): void;
  stage(): Stage | undefined;
  /** Runs a command, redraws, and reports its failure. */
  attempt(command: () => unknown): void;
  /** An icon button whose command is attempted so. */
  button: typeof iconButton;
}
