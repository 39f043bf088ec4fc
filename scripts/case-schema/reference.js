const HEAD = `<!-- Made by scripts/write-case-schema.js from src/case and src/materials. -->

# Case reference

Every key of a [case file](case-files.md). Any other key is refused. One in **bold** is required wherever the key above
it is given, and \`[]\` marks the entries of a list.

| Kind of value | Written as |
|---|---|
| number | A number, or an [expression](case-files.md#expressions) of the parameters |
| field | The same, which may also use \`x\`, \`y\`, \`z\` and \`t\` |
| toughness | The same as a number, which may also use \`x\`, \`y\`, \`z\`, \`grown\` and \`tipSpeed\` |
| flag | \`true\` or \`false\` |
| point, vector | \`[x, y]\`, or in 3D \`[x, y, z]\` |
| box | Two corners, \`[[xmin, ymin], [xmax, ymax]]\` |
`;

export function referencePage(schema) {
  const sections = new Map();
  collect(schema, "", "", undefined, sections);
  const parts = [...sections].map(([title, { intro, places, rows }]) => {
    const where = places[0] && `In ${places.map((path) => `\`${path}\``).join(", ")}.`;
    const lines = [...rows.values()].map(({ names, text }) => `| ${[...names].join(", ")} | ${text} |`);
    const text = [where, intro].filter(Boolean).join(" ");
    return [`## ${title}`, "", text, "", "| Key | Value | Meaning |", "|---|---|---|", ...lines, ""].join("\n");
  });
  return [HEAD, ...parts].join("\n");
}

/** Adds a row for each key below a node. `path` is dotted from the top, and `label` from the start of the section. */
function collect(node, path, label, section, sections) {
  if (node.section) {
    if (!sections.has(node.section)) sections.set(node.section, { intro: node.intro, places: [], rows: new Map() });
    [section, label] = [sections.get(node.section), ""];
    section.places.push(path);
  }
  for (const choice of node.anyOf ?? []) collect(choice, path, label, section, sections);
  if (node.items) collect(node.items, path, `${label}[]`, section, sections);
  for (const [name, value] of Object.entries(node.properties ?? {})) {
    const [ownPath, ownLabel] = [path, label].map((parent) => (parent ? `${parent}.${name}` : name));
    if (!value.description) throw new Error(`The key ${ownPath} has no description; give it one with .describe().`);
    // Keys of one mapping that read alike share a row.
    const text = `${kindOf(value)} | ${value.description}`;
    const row = section.rows.get(`${label} ${text}`) ?? { names: new Set(), text };
    row.names.add(node.required?.includes(name) ? `**\`${ownLabel}\`**` : `\`${ownLabel}\``);
    section.rows.set(`${label} ${text}`, row);
    collect(value, ownPath, ownLabel, section, sections);
  }
}

function kindOf(node) {
  if (node.title === "number") return numberKind(node);
  if (node.title === "vector") return `vector of ${plural(kindOf(node.items))}`;
  if (node.title) return node.title;
  if (node.anyOf) return listed([...new Set(choicesOf(node))], "or");
  if (node.items) return `${node.maxItems === 2 ? "pair" : "list"} of ${plural(kindOf(node.items))}`;
  return { object: "mapping", boolean: "flag" }[node.type] ?? "expression";
}

function choicesOf(node) {
  if (node.enum) return node.enum.map((word) => `\`${word}\``);
  if (node.pattern || node.type === "null") return [];
  return node.anyOf && !node.title ? node.anyOf.flatMap(choicesOf) : [kindOf(node)];
}

function numberKind({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, not }) {
  if (minimum !== undefined && minimum === maximum) return String(minimum);
  if (multipleOf && maximum === minimum + 1) return `${minimum} or ${maximum}`;
  const noun = multipleOf ? "whole number" : "number";
  const low = minimum ?? exclusiveMinimum;
  const high = maximum ?? exclusiveMaximum;
  if (high !== undefined) {
    const range = `${low === minimum ? "[" : "("}${low}, ${bound(high)}${high === maximum ? "]" : ")"}`;
    return `${noun} in ${range.replaceAll("-", "−")}`;
  }
  if (low !== undefined) return `${noun} ${low === minimum ? "≥" : ">"} ${low}`;
  return not ? `${noun} ≠ ${not.const}` : noun;
}

const bound = (x) => (String(x).length > 10 ? `1/${1 / x}` : x);
const plural = (kind) => kind.replace(/^(whole )?\w+/, "$&s");
const listed = (items, word) => items.join(", ").replace(/, (?!.*, )/, ` ${word} `);
