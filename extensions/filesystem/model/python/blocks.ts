// How statements nest, by their indentation.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { markAt, type Mark } from "./mark.js";
import { HEADS, headsAround, type Statement } from "./statements.js";

/** MicroPython's. */
const TAB_STOP = 8;

/** The heads that each of these can continue. */
const FOLLOWS = new Map([
  ["elif", ["if", "elif"]],
  ["else", ["if", "elif", "for", "while", "except"]],
  ["except", ["try", "except"]],
  ["finally", ["try", "except", "else"]],
]);

interface Block {
  width: number;
  head?: Statement;
  last?: Statement;
}

function widthOf({ margin }: Statement): number {
  let width = 0;
  for (const character of margin) width += character === "\t" ? TAB_STOP - (width % TAB_STOP) : 1;
  return width;
}

const opensBlock = ({ tokens }: Statement): boolean => tokens.at(-1)!.text === ":";

function markMargin(statement: Statement, previous: Statement | undefined, message: string): Mark {
  const { from, to } = statement.tokens[0]!;
  const margins = statement.margin + (previous?.margin ?? "");
  const isMixed = margins.includes("\t") && margins.includes(" ");
  return markAt(
    { from: from - statement.margin.length, to },
    isMixed
      ? english("Tabs and spaces are mixed here, so the lines only seem to line up. Use spaces alone.")
      : message,
  );
}

function outOfPlace(statement: Statement, before: Statement | undefined): Mark | undefined {
  const { keyword, tokens } = statement;
  const first = tokens[0]!;
  const follows = FOLLOWS.get(keyword);
  if (follows && !follows.includes(before?.keyword ?? ""))
    return markAt(
      first,
      english(
        str`This ${keyword} has no ${follows[0]} to belong to. It must line up with one, right after its block.`,
      ),
    );
  if (keyword !== "return" && keyword !== "break" && keyword !== "continue") return undefined;
  const wanted = keyword === "return" ? ["def"] : ["for", "while"];
  const around = headsAround(statement).find((head) => ["def", "class", ...wanted].includes(head.keyword));
  if (around && wanted.includes(around.keyword)) return undefined;
  return markAt(
    first,
    keyword === "return"
      ? english("return works only inside a function. Check its indentation.")
      : english(str`${keyword} works only inside a loop. Check its indentation.`),
  );
}

const unfinishedTry = (last: Statement | undefined, next?: Statement): Mark[] =>
  last?.keyword === "try" && !["except", "finally"].includes(next?.keyword ?? "")
    ? [markAt(last.tokens[0]!, english("try needs an except after its block, lined up with it."))]
    : [];

/**
 * Gives each statement its parent, and marks wrong indentation. `broken` holds the statements with a mistake of
 * their own: what follows one may be indented or not.
 */
export function nestStatements(statements: readonly Statement[], broken: ReadonlySet<Statement>): Mark[] {
  const margins: Mark[] = [];
  const places: Mark[] = [];
  const blocks: Block[] = [{ width: 0 }];
  let previous: Statement | undefined;
  let strayWidth: number | undefined;
  for (const statement of statements) {
    const width = widthOf(statement);
    const mark = (message: string): unknown => margins.push(markMargin(statement, previous, message));
    const mayIndent = previous && (opensBlock(previous) || broken.has(previous));
    if (width > blocks.at(-1)!.width) {
      if (!mayIndent) mark(english("This line is indented too far. Line it up with the line above."));
      blocks.push({ width, head: mayIndent ? previous : blocks.at(-1)!.head });
    } else {
      if (previous && opensBlock(previous) && !broken.has(previous))
        mark(
          english(str`This line must be indented, to show that it belongs to the ${previous.keyword} above.`),
        );
      while (width <= (blocks.at(-2)?.width ?? -1)) places.push(...unfinishedTry(blocks.pop()!.last));
      if (width !== blocks.at(-1)!.width && width !== strayWidth) {
        mark(english("This line does not line up with any line above it. Check the spaces at its start."));
        strayWidth = width;
      }
    }
    const block = blocks.at(-1)!;
    statement.parent = block.head;
    places.push(...unfinishedTry(block.last, statement), ...[outOfPlace(statement, block.last) ?? []].flat());
    block.last = previous = statement;
  }
  places.push(...blocks.flatMap(({ last }) => unfinishedTry(last)));
  if (previous && opensBlock(previous) && !broken.has(previous))
    margins.push(
      markAt(
        previous.colon ?? previous.tokens[0]!,
        english(str`This ${previous.keyword} needs an indented line after it.`),
      ),
    );
  // What belongs to what is only a guess while a head or a margin is wrong.
  const isGuess = margins.length > 0 || [...broken].some((one) => opensBlock(one) || HEADS.has(one.keyword));
  return isGuess ? margins : places;
}
