const INTRODUCTION = `# Reference

Every export of MakeDock, by entry point. The build writes this page from the comments in the source. A type that is
marked "not exported" appears in an export's signature, but cannot be imported by name. The manual is in
[docs/](../docs/).`;

const block = (code) => `\`\`\`ts\n${code}\n\`\`\``;
const TAG_LABELS = { fires: "Event", slot: "Slot", csspart: "Part", cssprop: "CSS property" };

function section({ name, isExported, signature, comment, tags, members }) {
  const bullet = (label, text) => `- ${label}${text && `: ${text.replace(/\s+/g, " ")}`}`;
  const list = [
    ...members.map((member) =>
      bullet(
        member.signature.includes("`") ? `\`\` ${member.signature} \`\`` : `\`${member.signature}\``,
        member.comment,
      ),
    ),
    ...tags
      .filter(({ tag }) => tag in TAG_LABELS)
      .map(({ tag, text }) => bullet(TAG_LABELS[tag], text.replace(/^- /, "(default) - "))),
  ];
  const examples = tags
    .filter(({ tag }) => tag === "example")
    .map(({ text }) => `For example:\n\n${block(text)}`);
  return [
    `### ${name}${isExported ? "" : " (not exported)"}`,
    block(signature),
    comment,
    list.join("\n"),
    ...examples,
  ];
}

/** The reference in Markdown. What several entry points export is described under the first. */
export function referencePage({ entries }) {
  const homeOf = (symbol) => entries.find(({ items }) => items.some((item) => item.symbol === symbol));
  const link = ({ name }) => `[\`${name}\`](#${name.replace("/", "")})`;
  const parts = entries.flatMap((entry) => {
    const own = entry.items.filter(({ symbol }) => homeOf(symbol) === entry);
    const shared = entry.items.filter((item) => !own.includes(item));
    const pointers = shared.map(({ name, symbol }) => `\`${name}\` (see ${link(homeOf(symbol))})`);
    return [
      `## ${entry.name}`,
      shared.length > 0 && `Also exports ${pointers.join(", ")}.`,
      ...own.flatMap(section),
    ];
  });
  return `${[INTRODUCTION, entries.map((entry) => `- ${link(entry)}`).join("\n"), ...parts].filter(Boolean).join("\n\n")}\n`;
}
