import { refuse } from "../../../protocol/support/refuse.js";
import type { FrameGrant } from "../contracts.js";

/** The sandbox flags or browser features that each grant takes. */
const GRANTS: Record<FrameGrant, string> = {
  camera: "camera",
  microphone: "microphone",
  clipboard: "clipboard-read clipboard-write",
  forms: "allow-forms",
  popups: "allow-popups allow-popups-to-escape-sandbox",
};

/** Confines an iframe as MakeCode does, but for these grants. */
export function confine(element: HTMLIFrameElement, grants: readonly FrameGrant[]): void {
  const tokens = grants.flatMap((grant) => {
    if (Object.hasOwn(GRANTS, grant)) return GRANTS[grant].split(" ");
    refuse(`A frame can be allowed ${Object.keys(GRANTS).join(", ")}, but not "${grant}".`);
  });
  const flags = tokens.filter((token) => token.startsWith("allow-"));
  element.setAttribute("sandbox", ["allow-same-origin allow-scripts", ...flags].join(" "));
  element.allow = ["gamepad", ...tokens.filter((token) => !flags.includes(token))].join("; ");
}
