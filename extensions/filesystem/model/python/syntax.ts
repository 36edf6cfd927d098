// The first thing that is wrong with one statement, in a pupil's words.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { PYTHON_KEYWORDS } from "../../../sdk/common/python-keywords.js";
import { firstRefused } from "./grammar.js";
import { markAt, nearest, whyUnavailable, type Mark, type Target } from "./mark.js";
import { clausesOf, HEADS, sidesOf, type Statement } from "./statements.js";
import {
  CLOSER_OF,
  CURLY_QUOTES,
  endsValue,
  isCloser,
  isLiteral,
  isOpener,
  splitAt,
  type Token,
} from "./tokens.js";

const CURLY = english(
  "These are curly quotes, as a word processor makes. Python needs straight ones: \" or '.",
);

/** What word processors and phones put in the place of Python's own characters. */
const LOOKALIKES = new Map(
  Object.entries({ "–": "-", "—": "-", "−": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=" }),
);

/** Pairs of tokens that other languages have. */
const FOREIGN = new Map<string, [message: string, fix?: string]>([
  ["else if", [english('Python writes "else if" as elif.'), "elif"]],
  ["& &", [english('Python writes && as "and".'), " and "]],
  ["| |", [english('Python writes || as "or".'), " or "]],
  ["+ +", [english("Python has no ++. To add one, write += 1.")]],
  ["- -", [english("Python has no --. To take one away, write -= 1.")]],
  ["= >", [english('Write "at least" as >=.'), ">="]],
  ["= <", [english('Write "at most" as <=.'), "<="]],
  ["== =", [english("Python compares with two equals signs: ==."), "=="]],
  ["!= =", [english('Write "is not equal to" as !=.'), "!="]],
  ["< >", [english('Write "is not equal to" as !=.'), "!="]],
]);

const between = (first: Token, last: Token): { from: number; to: number } => ({
  from: first.from,
  to: last.to,
});

function strayCharacter(token: Token): Mark {
  const { text } = token;
  if (CURLY_QUOTES.test(text))
    return markAt(token, CURLY, text.replace(/^.|["'“”‘’]$/g, /^[‘’‚]/.test(text) ? "'" : '"'));
  if (/[\s\p{C}]/u.test(text))
    return markAt(
      token,
      english("There is an invisible character here, as comes with pasting. Type a space instead."),
      " ",
    );
  const plain = LOOKALIKES.get(text) ?? text.normalize("NFKC");
  if (plain !== text && /^[!-~]+$/.test(plain))
    return markAt(token, english(str`Python does not know ${text}. Type ${plain} instead.`), plain);
  if (text === "!") return markAt(token, english('Python writes "not" as not, and "is not equal to" as !=.'));
  return markAt(token, english(str`Python does not know ${text} outside quotes.`));
}

function badToken(token: Token): Mark | undefined {
  if (token.kind === "stray") return strayCharacter(token);
  if (token.kind !== "string") return undefined;
  const [start = "", prefix = "", quote] = /^(\w*)("""|'''|.)/.exec(token.text)!;
  if (token.isOpen) {
    const place = { from: token.from, to: quote!.length > 1 ? token.from + start.length : token.to };
    return markAt(
      place,
      CURLY_QUOTES.test(token.text) ? CURLY : english(str`This text has no closing ${quote}.`),
    );
  }
  if (/f/i.test(prefix))
    return markAt(token, english('A micro:bit has no f-strings. Write "Score: {}".format(score) instead.'));
  return undefined;
}

function badBracket(token: Token): Mark | undefined {
  const { text, partner } = token;
  if (isOpener(token) && !partner)
    return markAt(token, english(str`This ${text} is never closed. Add a ${CLOSER_OF.get(text)}.`));
  if (!isCloser(token)) return undefined;
  if (!partner)
    return markAt(token, english(str`This ${text} closes nothing. Remove it, or add its opening bracket.`));
  const wanted = CLOSER_OF.get(partner.text);
  return text === wanted
    ? undefined
    : markAt(token, english(str`The ${partner.text} before this needs a ${wanted}, not a ${text}.`));
}

function firstMark<Item>(items: readonly Item[], check: (item: Item) => Mark | undefined): Mark | undefined {
  for (const item of items) {
    const mark = check(item);
    if (mark) return mark;
  }
  return undefined;
}

function badHead({ tokens, keyword, colon }: Statement): Mark | undefined {
  if (!HEADS.has(keyword)) return undefined;
  const [first, second] = tokens as [Token, ...Token[]];
  const last = tokens.at(-1)!;
  if (second?.text === "=")
    return markAt(first, english(str`${keyword} is one of Python's own words. Choose another name.`));
  if (keyword === "else" && second && second.text !== "if" && second !== colon && endsValue(second))
    return markAt(first, english("else takes no condition. To test one, use elif."), "elif");
  if (["if", "elif", "while"].includes(keyword) && colon && second === colon)
    return markAt(first, english(str`${keyword} needs a condition before its colon.`));
  if (colon || (keyword === "else" && second?.text === "if")) return undefined;
  const message = english(str`A line that starts with ${keyword} must end with a colon (:).`);
  return markAt(last, message, last.text === ";" ? ":" : `${last.text}:`);
}

/** Explains a statement that the grammar has refused at this token. */
function explain({ tokens, keyword, colon }: Statement, index: number): Mark {
  const [first, second] = tokens as [Token, ...Token[]];
  const last = tokens.at(-1)!;
  if (first.text === "//" || (first.text === "/" && second?.text === "*"))
    return markAt(first, english("A comment in Python starts with #."), "#");
  for (const token of tokens.slice(1)) {
    const before = tokens[token.index - 1]!;
    const foreign = FOREIGN.get(`${before.text} ${token.text}`);
    if (foreign) return markAt(between(before, token), ...foreign);
  }
  if (first.text === "print" && endsValue(second))
    return markAt(first, english('print needs brackets, as in print("hello").'));
  const meant = first.kind === "name" && index === 1 && nearest(first.text, PYTHON_KEYWORDS);
  if (meant && !tokens.some(({ text, depth }) => text === "=" && depth === 0))
    return markAt(first, english(str`Python does not know ${first.text}. Did you mean ${meant}?`), meant);
  if (first.kind === "keyword" && second?.text === "=")
    return markAt(first, english(str`${first.text} is one of Python's own words. Choose another name.`));
  if (keyword === "def" && colon?.index === 2)
    return markAt(
      second!,
      english(str`A function needs brackets after its name: ${second!.text}().`),
      `${second!.text}()`,
    );

  const [before, token] = [tokens[index - 1], tokens[index]];
  if (before?.text === ".") return markAt(before, english("A name must follow this dot."));
  if (!token)
    return markAt(last, english(str`This line is not finished: something must follow ${last.text}.`));
  if (token.text === "=" && ["if", "elif", "while"].includes(keyword))
    return markAt(token, english("To compare two things, use ==. A single = stores a value."), "==");
  if (token === last && token.text === ":" && !HEADS.has(keyword)) {
    const head = nearest(first.text, HEADS);
    return head
      ? markAt(first, english(str`Python does not know ${first.text}. Did you mean ${head}?`), head)
      : markAt(
          token,
          english("Only a line that starts with if, while, for, def or the like ends with a colon."),
          "",
        );
  }
  if (before && endsValue(before) && endsValue(token) && !isCloser(token)) {
    const place = between(before, token);
    if (before.kind === "number" && before.to === token.from)
      return markAt(place, english("A name cannot start with a digit. To multiply, use *."));
    if (index === 1 && before.kind === "name" && tokens[2]?.text === "=")
      return markAt(place, english("A name cannot have a space in it."), `${before.text}_${token.text}`);
    return markAt(place, english("Something is missing between these two, such as a comma or a +."));
  }
  return markAt(token, english(str`Python does not expect ${token.text.slice(0, 30)} here.`));
}

/** The grammar lets any expression stand before `=`. */
function badAssignment(clause: Token[]): Mark | undefined {
  return firstMark(sidesOf(clause).slice(0, -1), (side) => {
    const target = splitAt(side, ":")[0]!;
    const outer = target.filter(({ depth }) => depth === 0);
    const last = outer.at(-1);
    const isCall = last?.text === ")" && endsValue(outer.at(-3));
    const isSum = outer.some(
      (token, index) =>
        endsValue(outer[index - 1]) && token.kind !== "name" && !/^[.,()[\]]$/.test(token.text),
    );
    if (!last || !(isCall || isSum || isLiteral(last))) return undefined;
    const advice =
      outer[1]?.text === "-"
        ? english("A name cannot have a - in it: use _.")
        : english("To compare, use ==.");
    return markAt(
      between(target[0]!, last),
      english(str`Only a name can stand before =, to store a value in. ${advice}`),
    );
  });
}

/** The grammar takes a call's arguments in any order. */
function badArguments(opener: Token, { tokens, keyword }: Statement): Mark | undefined {
  if (opener.text !== "(" || keyword === "def" || !endsValue(tokens[opener.index - 1])) return undefined;
  const given = splitAt(tokens.slice(opener.index + 1, opener.partner?.index), ",");
  const firstNamed = given.findIndex((one) => one[1]?.text === "=");
  if (firstNamed < 0 || tokens.some(({ text }) => text === "lambda")) return undefined;
  const late = given
    .slice(firstNamed)
    .find((one) => one[0] && one[1]?.text !== "=" && !one[0].text.startsWith("*"));
  return (
    late &&
    markAt(
      between(late[0]!, late.at(-1)!),
      english("After a value with a name, as in wait=False, the others need names too."),
    )
  );
}

/** A V1's MicroPython is older than these parts of the language. */
export function tooNew({ tokens, keyword }: Statement, target: Target): Mark | undefined {
  if (!whyUnavailable("V2", target)) return undefined;
  const lacks = (subject: string): string => whyUnavailable("V2", target, subject)!;
  if (!HEADS.has(keyword) && tokens[0]!.kind === "name" && tokens[1]?.text === ":")
    return markAt(tokens[1], lacks(english("A type after a variable's name")));
  return firstMark(tokens, (token) => {
    if (token.kind === "number" && token.text.includes("_"))
      return markAt(token, lacks(english("_ in a number")), token.text.replaceAll("_", ""));
    const isImaginary = token.kind === "number" && /j$/i.test(token.text);
    const isNew = isImaginary || ["async", ":="].includes(token.text);
    return isNew ? markAt(token, lacks(token.text)) : undefined;
  });
}

/** The first mistake in a statement's syntax, if it has one. */
export function checkSyntax(statement: Statement): Mark | undefined {
  const { tokens } = statement;
  const mark = firstMark(tokens, badToken) ?? firstMark(tokens, badBracket) ?? badHead(statement);
  if (mark) return mark;
  const refused = firstRefused(statement);
  if (refused !== undefined) return explain(statement, refused);
  return (
    firstMark(clausesOf(statement), badAssignment) ??
    firstMark(tokens, (token) => badArguments(token, statement))
  );
}
