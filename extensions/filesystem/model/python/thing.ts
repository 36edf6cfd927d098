/** Which firmware has something, where not all do. "1.1" is every V2, and a V1 from that version on. */
export type Availability = "V1" | "V2" | "1.1";

/** The attributes of a module, a class or a kind of value. */
export interface Shape {
  members(): ReadonlyMap<string, Thing>;
  /** False where there may be others, so that a name which is not listed is no mistake. */
  isComplete: boolean;
}

/** What is known of whatever a name stands for. */
export interface Thing {
  name: string;
  kind: "module" | "class" | "function" | "value";
  parameters?: string[];
  help?: string;
  /** Its help is ours, and is translated. A docstring is the user's, and is not. */
  isBuiltIn?: boolean;
  only?: Availability;
  shape?: Shape;
  /** The shape of what a call gives. */
  returns?: Shape;
}
