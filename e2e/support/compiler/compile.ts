import { sharedCompiler, withConfig } from "./node-compiler.js";

/**
 * Compiles with the real MakeCode compiler, and gives the simulator's `binary.js` or, with `native`, a Universal
 * Hex, or with `board` that board's hex. Throws the compiler's errors. Files without a pxt.json get the standard one,
 * plus `dependencies`. MakeDock's packages are at hand, and `packages` adds others: `{ name: { "pxt.json": "…", … } }`.
 */
export async function compile(
  files,
  { native = false, board = undefined, dependencies = {}, packages = {} } = {},
) {
  const compiler = await sharedCompiler();
  const project = withConfig(files, dependencies);
  for (const [name, contents] of Object.entries(packages)) {
    for (const [file, text] of Object.entries(contents)) project[`pxt_modules/${name}/${file}`] = text;
  }
  const describe = (problems) =>
    problems.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n");
  if (native || board) {
    const problems = [];
    return compiler
      .build(project, { board, onProblem: (problem) => problems.push(problem) })
      .catch((cause) => {
        throw new Error(describe(problems) || cause.message, { cause });
      });
  }
  const { program, problems } = await compiler.compile(project);
  if (!program) throw new Error(describe(problems));
  return program.code;
}
