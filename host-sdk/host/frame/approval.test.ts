import { expect, test } from "vitest";
import { approveUrl } from "./approval.js";

const EDITOR = { base: "https://editor.example/app/", origin: "https://editor.example" };
const PAGE = "https://maker.example/ext/";

test.each([
  [PAGE, { approvedUrls: ["HTTPS://Maker.example:443/ext/"] }, PAGE],
  [PAGE, { targetConfig: { packages: { approvedEditorExtensionUrls: [PAGE] } } }, PAGE],
  [PAGE, { targetConfig: { packages: { approvedEditorExtensions: [PAGE] } } }, PAGE],
  ["own.html", { trustedUrls: ["/app/own.html"] }, `${EDITOR.base}own.html`],
])("%s is approved by %j", (url, lists, address) => {
  expect(approveUrl(url, lists, EDITOR).href).toBe(address);
});

test.each([
  [`${PAGE}other.html`, "not approved"],
  [`${PAGE}?mode=1`, "not approved"],
  ["http://maker.example/ext/", "not approved"],
  ["own.html", "own origin"],
  ["javascript:alert(1)", "http or https"],
  ["https://", "http or https"],
])("%s is refused: %s", (url, cause) => {
  const lists = { approvedUrls: [PAGE, "own.html"], trustedUrls: ["javascript:alert(1)"] };
  expect(() => approveUrl(url, lists, EDITOR)).toThrow(cause);
});
