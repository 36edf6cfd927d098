import type { StoredFormat } from "makedock/autosave";

export interface Greeting {
  text: string;
}

function readGreeting(data: unknown): Greeting {
  const { text } = Object(data) as Partial<Greeting>;
  if (typeof text !== "string") throw new Error("The saved greeting has no text.");
  return { text };
}

/** JSON allows these line breaks inside a string, and MakeCode's TypeScript does not. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The MakeCode that the user's program can call. */
export function greetingCode({ text }: Greeting): string {
  return `// Written by the Greeting extension. Edits here are overwritten.
namespace greeting {
    //% block="say greeting"
    export function say(): void {
        const text = ${stringLiteral(text)}
        serial.writeLine(text)
        basic.showString(text)
    }
}
`;
}

/** How the greeting is kept in the user's project. Raise the version when the data changes shape. */
export const format: StoredFormat<Greeting> = {
  name: "makedock/example",
  version: 1,
  initial: () => ({ text: "Hello!" }),
  read: readGreeting,
  write: (greeting) => ({ data: greeting, code: greetingCode(greeting) }),
};
