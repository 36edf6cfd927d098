import type { Pxtc } from "../pxt-api.js";

/** From `name` on: pxt puts a namespace or a variable of its own choosing before it, where the user has typed theirs. */
export function callIn(snippet: string | undefined, name: string): string | undefined {
  const [, callee = "", rest = ""] = /^([\w.${}:]+)([(`][^]*)$/.exec(snippet ?? "") ?? [];
  if (callee !== name && !callee.endsWith(`.${name}`)) return undefined;
  // pxt writes `null` where it knows no default, and a generic's type parameters where they mean nothing.
  return name + rest.replace(/(?<=\$\{\d+:)(null|None)(?=\})|: [A-Z](?=[,)])/g, "");
}

/** The calls that MakeCode's toolbox would write, for the declarations that the service last collected. */
export class Snippets {
  readonly #made = new Map<string, string | undefined>();
  readonly #context;

  constructor(private readonly pxtc: Pxtc) {
    const { apis, decls } = pxtc.service.lastApiInfo;
    const checker = pxtc.service.service.getProgram().getTypeChecker();
    this.#context = { apis, decls, checker, takenNames: apis.byQName, blocksInfo: pxtc.getBlocksInfo(apis) };
  }

  of(qualifiedName: string): string | undefined {
    if (!this.#made.has(qualifiedName)) this.#made.set(qualifiedName, this.#make(qualifiedName));
    return this.#made.get(qualifiedName);
  }

  #make(qualifiedName: string): string | undefined {
    const { service } = this.pxtc;
    const symbol = this.#context.apis.byQName[qualifiedName];
    const declaration = this.#context.decls[qualifiedName];
    if (!symbol?.parameters || !declaration) return undefined;
    try {
      const snippet = service.getSnippet(this.#context, symbol, declaration, false);
      return callIn(service.snippetStringify(snippet, true), symbol.name);
    } catch {
      // pxt gives up on some libraries' block annotations. The name alone will do.
      return undefined;
    }
  }
}
