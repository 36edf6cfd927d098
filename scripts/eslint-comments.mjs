/** Requires a documentation comment on each exported declaration. */
export const commentedExports = {
  meta: { type: "suggestion", schema: [] },
  create(context) {
    return {
      "Program > ExportNamedDeclaration[declaration]"(node) {
        const { id, declarations, decorators = [] } = node.declaration;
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
