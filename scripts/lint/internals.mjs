/** Forbids members marked `@internal`. The published types lack them, so an embedder could not do the same. */
export const noInternals = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices;
    const checker = program.getTypeChecker();

    function check(node, type) {
      const owner = type?.getNonNullableType();
      const members = (owner?.isUnion() ? [owner, ...owner.types] : [owner]).map((one) =>
        one?.getProperty(node.name),
      );
      if (members.some((member) => member?.getJsDocTags().some((tag) => tag.name === "internal")))
        context.report({ node, message: `${node.name} is @internal. Use the public interface.` });
    }

    const typeOf = (node) => checker.getTypeAtLocation(esTreeNodeToTSNodeMap.get(node));
    return {
      "MemberExpression[computed=false][property.type='Identifier']": (node) =>
        check(node.property, typeOf(node.object)),
      "ObjectPattern > Property[key.type='Identifier']": (node) => check(node.key, typeOf(node.parent)),
      "ObjectExpression > Property[key.type='Identifier']": (node) =>
        check(node.key, checker.getContextualType(esTreeNodeToTSNodeMap.get(node.parent))),
    };
  },
};
