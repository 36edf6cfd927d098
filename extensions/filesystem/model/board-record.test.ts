import { expect, test } from "vitest";
import { utf8 } from "../../../host-sdk/micropython/files.js";
import { mayLog } from "./board-record.js";

test.each([
  ["\uFEFFimport log\r\n", true],
  ["import radio, log as l", true],
  ["if 1:\n\tfrom log import *", true],
  ["try: import log", true],
  ["from math import log", false],
  ["import logo, dialog", false],
  ["# import log", false],
])("whether %j may keep a data log", (text, expected) =>
  expect(mayLog([{ name: "main.py", data: utf8(text) }])).toBe(expected),
);
