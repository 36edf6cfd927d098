import type { IconNode } from "lucide";

/** An icon that points along the line of text, and so turns round where that runs from right to left. */
export const mirrored = (shapes: IconNode): IconNode =>
  shapes.map(([tag, attributes]) => [tag, { ...attributes, class: "mirrored" }]);
