/** A place between two characters of a project's file. */
export interface Cursor {
  /** The file's name in the project. */
  file: string;
  /** How many characters come before the cursor. */
  offset: number;
}

/** One thing that could be typed at the cursor. */
export interface Suggestion {
  /** The name to insert. */
  name: string;
  /** What sort of thing it is. */
  kind:
    "namespace" | "function" | "method" | "property" | "variable" | "constant" | "enum" | "class" | "keyword";
  /** Its declaration, in one line. */
  label?: string;
  /** Its help text. */
  documentation?: string;
  /** A whole call with MakeCode's default arguments, each marked as in `${1:text}`. */
  snippet?: string;
}

/** What could replace the text between `from` and the cursor. It is not filtered by that text. */
export interface Suggestions {
  /** The offset at which the text to replace starts. */
  from: number;
  /** All that fits there, not yet filtered by what has been typed. */
  suggestions: Suggestion[];
}

/** The call whose arguments the cursor is among. */
export interface Signature {
  /** The function's name. */
  name: string;
  /** Each parameter, with its help text. */
  parameters: { label: string; documentation: string }[];
  /** The index of the parameter at the cursor. */
  active: number;
  /** The type of its result. */
  returns: string;
  /** Its help text. */
  documentation: string;
}

/** The name that stands between `from` and `to`. */
export interface Description {
  /** The offset at which the name starts. */
  from: number;
  /** The offset at which it ends. */
  to: number;
  /** How it is declared. */
  label: string;
  /** Its help text. */
  documentation: string;
}

/** What each question about a cursor gives. */
export interface Answers {
  suggest: Suggestions;
  signature: Signature;
  describe: Description;
}
