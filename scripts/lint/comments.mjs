/** Requires a documentation comment on each exported declaration. */
export const commentedExports = {
  meta: { type: "suggestion", schema: [] },
  create(context) {
    return {
      "Program > ExportNamedDeclaration[declaration]"(node) {
        const { id, declarations, decorators = [] } = node.declaration;
        // An overloaded function is described at its signatures.
        const before = node.parent.body[node.parent.body.indexOf(node) - 1]?.declaration;
        const isBody = node.declaration.type === "FunctionDeclaration";
        if (isBody && before?.type === "TSDeclareFunction" && before.id.name === id.name) return;
        const first = decorators[0]?.range[0] < node.range[0] ? decorators[0] : node;
        const comments = context.sourceCode.getCommentsBefore(first);
        if (comments.some(({ type, value }) => type === "Block" && value.startsWith("*"))) return;
        context.report({
          node: id ?? declarations[0].id,
          message: "Say what this export is, in a /** comment */.",
        });
      },
    };
  },
};
