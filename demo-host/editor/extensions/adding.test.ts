import { expect, test } from "vitest";
import { adding, additionFor, additionForRepository, nameIn } from "./adding.js";

test.each([
  ["https://microsoft.github.io/ml4f/", "ml4f", "https://microsoft.github.io/ml4f/"],
  ["  Example.com/My%20Robot/index.html#old \n", "my-robot", "https://example.com/My%20Robot/index.html"],
  ["www.robots.example", "robots", "https://www.robots.example/"],
  ["localhost:5173", "localhost", "http://localhost:5173/"],
  ["http://127.0.0.1:8080/", "extension", "http://127.0.0.1:8080/"],
])("%j is a page", (typed, name, url) => expect(additionFor(typed)).toEqual({ name, url, version: "*" }));

test.each([
  ["https://github.com/Owner/pxt-Robot", "github:Owner/pxt-Robot"],
  ["github.com/Owner/pxt-Robot.git#v1.2.0", "github:Owner/pxt-Robot#v1.2.0"],
  ["https://github.com/Owner/pxt-Robot/tree/v1.2.0", "github:Owner/pxt-Robot#v1.2.0"],
])("%j is a repository", (typed, version) => expect(additionFor(typed)).toEqual({ name: "robot", version }));

test.each(["", "robot", "my robot.com", "javascript:alert(1)", "file:///a.html", "github.com/owner"])(
  "%j is refused",
  (typed) => expect(() => additionFor(typed)).toThrow(/address/),
);

test("a repository's folder is part of its name", () => {
  expect(additionForRepository("jacdac/pxt-jacdac/button").name).toBe("jacdac-button");
});

test("a name that is in use is passed over, and the same page is not added twice", () => {
  const files = { "pxt.json": '{"dependencies":{"arm":"*"}}', "arm2.ts": "mine" };
  const arm = additionFor("https://example.com/arm/");
  const names = ["main", "chart"].map((name) => nameIn(files, { ...arm, name }, ["chart"]));
  expect([...names, nameIn(files, arm, [])]).toEqual(["main-2", "chart-2", "arm-3"]);
  expect(nameIn({ ...files, ...adding(files, { ...arm, name: "arm-3" }) }, arm, [])).toBe("arm-3");
});
