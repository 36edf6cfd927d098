/** A place between two characters of a project's file. */
export interface Cursor {
  file: string;
  offset: number;
}

export interface Suggestion {
  name: string;
  kind:
    "namespace" | "function" | "method" | "property" | "variable" | "constant" | "enum" | "class" | "keyword";
  /** Its declaration, in one line. */
  label?: string;
  documentation?: string;
  /** A whole call with MakeCode's default arguments, each marked as in `${1:text}`. */
  snippet?: string;
}

/** What could replace the text between `from` and the cursor. It is not filtered by that text. */
export interface Suggestions {
  from: number;
  suggestions: Suggestion[];
}

/** The call whose arguments the cursor is among. */
export interface Signature {
  name: string;
  parameters: { label: string; documentation: string }[];
  /** The index of the parameter at the cursor. */
  active: number;
  returns: string;
  documentation: string;
}

/** The name that stands between `from` and `to`. */
export interface Description {
  from: number;
  to: number;
  label: string;
  documentation: string;
}

/** What each question about a cursor gives. */
export interface Answers {
  suggest: Suggestions;
  signature: Signature;
  describe: Description;
}
