import { expect, test } from "vitest";
import { readPython } from "./python-source.js";

const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  ["# coding: cp1251\n", "\xc4\xe0", "Да"],
  ["# -*- coding: koi8_r -*-\n", "\xe4\xc1", "Да"],
  ["\n# coding=ISO8859_2\n", "\xb3", "ł"],
  ["#!/usr/bin/python\n# coding: cp932\n", "\x82\xa0", "あ"],
  ["# coding: latin_1\n", "\xe9", "é"],
])("%j is obeyed", (comment, saved, text) =>
  expect(readPython(latin1(`${comment}print("${saved}")`))).toBe(`${comment}print("${text}")`),
);

test.each([
  ["# coding: cp1251\nprint('Да')", "is UTF-8 since it was on a board"],
  ["# coding: cp437\nprint(1)", "is ASCII, and so needs no code page"],
])("%j %s", (source) => expect(readPython(Buffer.from(source))).toBe(source));

test("what cannot be read is refused with its cause", () => {
  expect(() => readPython(latin1("# coding: martian\n\xe9"))).toThrow("cannot be read as martian");
  expect(() => readPython(latin1("print(1)\0\n"))).toThrow("binary data");
});
