import type { ProjectFiles } from "../../host/contracts.js";

/** The name of the display shield's package. */
export const SHIELD = "display-shield";
/** The name of MakeCode's own package of bitmaps. */
export const BITMAP = "bitmap";

/** A package that is only another name for the shield's. */
export const shieldAlias = (name: string): ProjectFiles => ({
  "pxt.json": JSON.stringify({ name, dependencies: { [SHIELD]: "*" }, files: [] }),
});
