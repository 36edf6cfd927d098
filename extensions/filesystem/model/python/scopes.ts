// Where each name gets its meaning. The order of lines is ignored, and a comprehension or a lambda shares the
// scope around it: both only ever hide a mistake, and never invent one.
import { importsIn, type Import } from "./imports.js";
import { clausesOf, sidesOf, type Statement } from "./statements.js";
import { endsValue, isOpener, splitAt, type Token } from "./tokens.js";

/** One way in which a name gets a value. */
export type Binding =
  | { kind: "value"; statement: Statement; value: Token[] }
  | { kind: "import"; source: Import }
  | { kind: "definition"; scope: Scope }
  /** The first parameter of a method. */
  | { kind: "self"; owner: Scope }
  | { kind: "unknown" };

/** All the ways in which each name gets a value. */
export type Bindings = Map<string, Binding[]>;

/** The names of a module, a class or a function. */
export interface Scope {
  /** The `def` or `class`. Missing for the file's own scope. */
  head?: Statement;
  parent?: Scope;
  bindings: Bindings;
  /** Of a class: what its methods store in `self`. */
  attributes: Bindings;
  /** Names that `global` or `nonlocal` hand to another scope. */
  lent: Map<string, Scope>;
  docstring?: string;
}

const UNKNOWN: Binding = { kind: "unknown" };

const newScope = (head?: Statement, parent?: Scope): Scope => ({
  head,
  parent,
  bindings: new Map(),
  attributes: new Map(),
  lent: new Map(),
});

function add(bindings: Bindings, name: string, binding: Binding): void {
  if (!bindings.get(name)?.push(binding)) bindings.set(name, [binding]);
}

/** The name that a `def` or a `class` defines. */
export const nameOf = ({ tokens, keyword }: Statement): Token | undefined =>
  tokens[tokens.findIndex(({ text }) => text === keyword) + 1];

/** The parameters of a `def`, or the bases of a `class`. */
export function bracketedIn(head: Statement): Token[][] {
  const opener = head.tokens[(nameOf(head)?.index ?? 0) + 1];
  if (opener?.text !== "(") return [];
  return splitAt(head.tokens.slice(opener.index + 1, opener.partner?.index), ",").filter(
    (part) => part.length > 0,
  );
}

/** The scopes of one file. */
export class Scopes {
  readonly top = newScope();
  readonly imports: (Import & { statement: Statement })[] = [];
  /** The tokens that give a name its meaning, and so do not use one. */
  readonly declaring = new Set<Token>();
  /** Every `name` of a `something.name = …`. */
  readonly storedAttributes = new Set<string>();
  readonly #inner = new Map<Statement, Scope>();

  constructor(statements: readonly Statement[]) {
    for (const statement of statements) this.#read(statement);
  }

  /** A `def` counts as inside itself, since its body may be on the same line. */
  of(statement: Statement | undefined): Scope {
    return (statement && this.#inner.get(statement)) ?? this.top;
  }

  #read(statement: Statement): void {
    const outer = this.of(statement.parent);
    const isDefinition = statement.keyword === "def" || statement.keyword === "class";
    const scope = isDefinition ? this.#define(statement, outer) : outer;
    this.#inner.set(statement, scope);
    const [first, second] = statement.tokens;
    if (first!.kind === "string" && !second && statement.parent === scope.head)
      scope.docstring ??= /[^\s"'][^\n]*?(?=["']*$)/m.exec(first!.text.replace(/^\w+/, ""))?.[0].trim();
    this.#readInlineBindings(statement, scope);
    for (const clause of clausesOf(statement)) this.#readClause(clause, statement, scope);
  }

  #bind(scope: Scope, token: Token | undefined, binding = UNKNOWN): void {
    if (token?.kind !== "name") return;
    this.declaring.add(token);
    add((scope.lent.get(token.text) ?? scope).bindings, token.text, binding);
  }

  #define(head: Statement, outer: Scope): Scope {
    const scope = newScope(head, outer);
    this.#bind(outer, nameOf(head), { kind: "definition", scope });
    if (head.keyword === "class") return scope;
    bracketedIn(head).forEach((parameter, index) => {
      const name = parameter.find(({ kind }) => kind === "name");
      const isSelf = index === 0 && name?.text === "self" && outer.head?.keyword === "class";
      this.#bind(scope, name, isSelf ? { kind: "self", owner: outer } : UNKNOWN);
    });
    return scope;
  }

  /** `for`, `lambda`, `as` and `:=`, wherever in the statement they are. */
  #readInlineBindings(statement: Statement, scope: Scope): void {
    const { tokens, keyword } = statement;
    const upTo = (start: Token, end: string): Token[] => {
      let index = start.index + 1;
      while (tokens[index] && !(tokens[index]!.text === end && tokens[index]!.depth === start.depth)) index++;
      return tokens.slice(start.index + 1, index);
    };
    for (const token of tokens) {
      const next = tokens[token.index + 1];
      if (token.text === "for") this.#bindTargets(upTo(token, "in"), statement, scope);
      if (token.text === ":=") this.#bind(scope, tokens[token.index - 1]);
      if (token.text === "lambda")
        for (const parameter of splitAt(upTo(token, ":"), ","))
          this.#bind(
            scope,
            parameter.find(({ kind }) => kind === "name"),
          );
      if (token.text !== "as" || (keyword !== "with" && keyword !== "except")) continue;
      if (isOpener(next))
        this.#bindTargets(tokens.slice(next!.index, next!.partner?.index), statement, scope);
      else if (tokens[1]?.text === "open" && tokens[2]?.partner?.index === token.index - 1)
        this.#bind(scope, next, { kind: "value", statement, value: tokens.slice(1, token.index) });
      else this.#bind(scope, next);
    }
  }

  #readClause(clause: Token[], statement: Statement, scope: Scope): void {
    const keyword = clause[0]!.text;
    if (["import", "from", "global", "nonlocal"].includes(keyword)) {
      for (const token of clause) this.declaring.add(token);
      const owner = keyword === "global" ? this.top : scope.parent;
      if (owner && (keyword === "global" || keyword === "nonlocal"))
        for (const { text } of clause.slice(1)) scope.lent.set(text, owner);
      for (const source of importsIn(clause)) {
        this.imports.push({ ...source, statement });
        this.#bind(scope, source.alias, { kind: "import", source });
      }
      return;
    }
    const sides = sidesOf(clause);
    const value = sides.pop()!;
    for (const side of sides) this.#bindTargets(splitAt(side, ":")[0]!, statement, scope, value);
    if (sides.length === 0 && clause[1]?.text === ":") this.#bind(scope, clause[0]);
  }

  /** Of `a, (b, c.d), e[f]`, binds `a` and `b`, and notes the attribute `d`. */
  #bindTargets(targets: Token[], statement: Statement, scope: Scope, value?: Token[]): void {
    const isSingle = !targets.some(({ text }) => [",", "[", "("].includes(text));
    const binding: Binding = value && isSingle ? { kind: "value", statement, value } : UNKNOWN;
    for (let index = 0; index < targets.length; index++) {
      const [owner, before, token, after] = [-2, -1, 0, 1].map((offset) => targets[index + offset]);
      if (isOpener(token) && endsValue(before)) index += (token!.partner?.index ?? Infinity) - token!.index;
      if (token!.kind !== "name" || after?.text === "." || isOpener(after)) continue;
      if (before?.text !== ".") {
        this.#bind(scope, token, binding);
        continue;
      }
      this.storedAttributes.add(token!.text);
      const self = scope.bindings.get(owner?.text ?? "")?.[0];
      if (self?.kind === "self") add(self.owner.attributes, token!.text, binding);
    }
  }
}
