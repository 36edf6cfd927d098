/** Where a project keeps its parts, in Wokwi's format. */
export const DIAGRAM = "diagram.json";

/** The diagram in that file's text. A file that is blank, as a new one is, has none. */
export const unlessBlank = (text: string | undefined): string | undefined =>
  text?.trim() ? text : undefined;
