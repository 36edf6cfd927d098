import { expect, test } from "vitest";
import { projectName } from "./loose-config.js";

test("a project whose name is missing, blank, no text or half typed is Untitled", () => {
  const nameIn = (config) => projectName({ "pxt.json": config });
  expect(nameIn('{ "name": "Robot" }')).toBe("Robot");
  for (const config of ["{}", '{ "name": "" }', '{ "name": " " }', '{ "name": {} }', '{ "name": "Rob'])
    expect(nameIn(config)).toBe("Untitled");
});
