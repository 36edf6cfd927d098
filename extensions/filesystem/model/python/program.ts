// What names and expressions stand for, across the files of a project.
import { BUILTINS, MODULES, SHAPES } from "./api/index.js";
import { bracketedIn, nameOf, type Binding, type Bindings, type Scope } from "./scopes.js";
import type { SourceFile } from "./source-file.js";
import type { Statement } from "./statements.js";
import type { Shape, Thing } from "./thing.js";
import { isOpener, type Token } from "./tokens.js";

/** Of names that are each defined by the next. Beyond it, nothing is known. */
const DEEPEST = 40;

/** A statement, in its file. */
export interface Place {
  file: SourceFile;
  statement?: Statement;
}

/** One part of `a.b(c).d`: the token that it ends at, and what all up to there stands for. */
export interface Step {
  token: Token;
  thing?: Thing;
}

const plainValue = (name: string, shape?: Shape): Thing => ({ name, kind: "value", shape });
const loosened = (shape?: Shape): Shape | undefined => shape && { ...shape, isComplete: false };

function lazyShape(isComplete: boolean, list: () => Iterable<Thing>): Shape {
  let members: Map<string, Thing> | undefined;
  return {
    isComplete,
    members() {
      if (members) return members;
      // Set first, for a module that imports itself and a class that is its own base.
      members = new Map();
      for (const thing of list()) members.set(thing.name, thing);
      return members;
    },
  };
}

function literalShape({ kind, text, partner, index }: Token, tokens: readonly Token[]): Shape | undefined {
  if (kind === "string") return SHAPES.get(/^r?b/i.test(text) ? "bytes" : "str");
  if (kind === "number") return /j$/i.test(text) ? undefined : SHAPES.get("int");
  if (text === "[") return SHAPES.get("list");
  const isDictionary = partner?.index === index + 1 || tokens[index + 2]?.text === ":";
  return text === "{" && isDictionary ? SHAPES.get("dict") : undefined;
}

/** A project's Python files together, from which it works out what a name refers to. */
export class Program {
  readonly #known = new Map<Binding[], Thing>();
  readonly #modules = new Map<string, Thing>();
  #depth = 0;

  /** By the name that imports each. */
  constructor(readonly files: ReadonlyMap<string, SourceFile>) {}

  /** The firmware's modules win over files of the same name. */
  module(name: string): Thing | undefined {
    const file = this.files.get(name);
    if (MODULES.has(name) || !file) return MODULES.get(name);
    if (!this.#modules.has(name)) {
      const { top, imports } = file.scopes;
      const isSure = !file.isDynamic && file.broken.size === 0;
      const starsAreKnown = imports.every(
        ({ module, member }) => member?.text !== "*" || MODULES.has(module.text),
      );
      const shape = lazyShape(isSure && starsAreKnown, () => [
        ...this.#starred(file).flatMap((starred) => [...(starred?.members().values() ?? [])]),
        ...this.#things(top.bindings, file),
      ]);
      this.#modules.set(name, { name, kind: "module", help: top.docstring, shape });
    }
    return this.#modules.get(name);
  }

  /** Whether every name that this file could use is known. */
  knowsAllNames(file: SourceFile): boolean {
    return !file.isDynamic && this.#starred(file).every((shape) => shape?.isComplete);
  }

  lookUp(name: string, { file, statement }: Place): Thing | undefined {
    const imported = this.#starred(file).findLast((shape) => shape?.members().has(name));
    const outside = imported?.members().get(name) ?? BUILTINS.get(name);
    const scope = this.#scopesAround({ file, statement }).find(({ bindings }) => bindings.has(name));
    if (!scope) return outside;
    const thing = this.#thing(name, scope.bindings.get(name)!, file);
    // Lines before the file's own definition still mean the other one.
    return outside && !scope.head
      ? { ...thing, shape: loosened(thing.shape), returns: loosened(thing.returns) }
      : thing;
  }

  /** All the names that can be used at a place, the nearest first. */
  namesAt(place: Place): Set<string> {
    return new Set([
      ...this.#scopesAround(place).flatMap(({ bindings }) => [...bindings.keys()]),
      ...this.#starred(place.file).flatMap((shape) => [...(shape?.members().keys() ?? [])]),
      ...BUILTINS.keys(),
    ]);
  }

  /** Follows attributes, calls and indexes from a token, for as long as they go on. */
  follow(start: Token, place: Required<Place>): Step[] {
    const { tokens } = place.statement;
    const thing =
      start.kind === "name" ? this.lookUp(start.text, place) : plainValue("", literalShape(start, tokens));
    let step: Step = { token: isOpener(start) ? (start.partner ?? start) : start, thing };
    const steps = [step];
    for (;;) {
      const [next, name] = [tokens[step.token.index + 1], tokens[step.token.index + 2]];
      if (next?.text === "." && name?.kind === "name")
        step = { token: name, thing: step.thing?.shape?.members().get(name.text) };
      else if (next?.partner && (next.text === "(" || next.text === "["))
        step = {
          token: next.partner,
          thing: plainValue("", next.text === "(" ? step.thing?.returns : undefined),
        };
      else return steps;
      steps.push(step);
    }
  }

  /** A method does not see the names of its class, but its head does. */
  #scopesAround({ file, statement }: Place): Scope[] {
    const own = file.scopes.of(statement);
    const scopes = [own];
    for (let scope = own.parent; scope; scope = scope.parent)
      if (scope.head?.keyword !== "class" || (scope === own.parent && statement === own.head))
        scopes.push(scope);
    return scopes;
  }

  /** What each `import *` brings. Undefined for a module that is missing. */
  #starred(file: SourceFile): (Shape | undefined)[] {
    return file.scopes.imports.flatMap(({ module, member }) =>
      member?.text === "*" ? [this.module(module.text)?.shape] : [],
    );
  }

  #things(bindings: Bindings, file: SourceFile): Thing[] {
    return Array.from(bindings, ([name, list]) => this.#thing(name, list, file));
  }

  /** A name that is given several kinds of value is offered as the first, and may have any attribute. */
  #thing(name: string, bindings: Binding[], file: SourceFile): Thing {
    const known = this.#known.get(bindings);
    if (known || this.#depth > DEEPEST) return known ?? plainValue(name);
    // Set first, for a name that is defined by itself.
    this.#known.set(bindings, plainValue(name));
    this.#depth++;
    const meanings = bindings.map((binding) => this.#meaning(binding, file) ?? plainValue(name));
    this.#depth--;
    const first = meanings.find(({ shape, parameters }) => shape ?? parameters) ?? meanings[0]!;
    const agree = meanings.every(({ shape, returns }) => shape === first.shape && returns === first.returns);
    const thing = { ...first, name, only: undefined };
    if (!agree) Object.assign(thing, { shape: loosened(first.shape), returns: loosened(first.returns) });
    this.#known.set(bindings, thing);
    return thing;
  }

  #meaning(binding: Binding, file: SourceFile): Thing | undefined {
    switch (binding.kind) {
      case "value":
        return this.#valueOf(binding.value, { file, statement: binding.statement });
      case "import": {
        const { module, member } = binding.source;
        const thing = this.module(module.text);
        return member ? thing?.shape?.members().get(member.text) : thing;
      }
      case "definition":
        return this.#definition(binding.scope, file);
      case "self":
        // A class that is built on this one may add more.
        return plainValue("self", loosened(this.#definition(binding.owner, file).returns));
      default:
        return undefined;
    }
  }

  /** Of an expression that is one name or literal and what follows it, with no operator. */
  #valueOf(value: Token[], place: Required<Place>): Thing | undefined {
    const last = value[0] && this.follow(value[0], place).at(-1);
    return last?.token === value.at(-1) ? last?.thing : undefined;
  }

  #definition(scope: Scope, file: SourceFile): Thing {
    const head = scope.head!;
    const name = nameOf(head)?.text ?? "";
    const isDecorated = file.statements[file.statements.indexOf(head) - 1]?.keyword === "@";
    if (head.keyword === "def") {
      const parameters = bracketedIn(head).map((part) => file.text.slice(part[0]!.from, part.at(-1)!.to));
      if (scope.parent?.head?.keyword === "class" && ["self", "cls"].includes(parameters[0] ?? ""))
        parameters.shift();
      return { name, kind: "function", parameters, help: scope.docstring };
    }
    const bases = bracketedIn(head).filter((base) => base[0]!.text !== "object");
    const isComplete = bases.length === 0 && !isDecorated && !file.isDynamic && !file.words.has("__new__");
    const shape = lazyShape(isComplete && file.marks.length === 0, () => [
      ...bases.flatMap((base) => [
        ...(this.#valueOf(base, { file, statement: head })?.shape?.members().values() ?? []),
      ]),
      ...this.#things(scope.attributes, file),
      ...this.#things(scope.bindings, file),
    ]);
    const init = scope.bindings.get("__init__")?.[0];
    const maker = init?.kind === "definition" ? this.#definition(init.scope, file) : undefined;
    const help = scope.docstring ?? maker?.help;
    return { name, kind: "class", parameters: maker?.parameters ?? [], help, shape, returns: shape };
  }
}
