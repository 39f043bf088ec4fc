import { type Document, isAlias, isCollection, isNode, isPair, type Node } from "yaml";

/**
 * Puts each anchor's node in the place of its aliases, and returns how many values the tree then holds. It takes one
 * pass, where the YAML library would search the tree for each alias. Every alias must follow its whole anchor.
 */
export function unfoldAliases(tree: Document): number {
  const anchors = new Map<string, Node>();
  const counts = new Map<unknown, number>();
  const resolved = (node: unknown): unknown => (isAlias(node) ? anchors.get(node.source) : node);
  const count = (node: unknown): number => {
    const known = counts.get(node);
    if (known !== undefined || !isNode(node) || isAlias(node)) return known ?? 0;
    if (node.anchor) anchors.set(node.anchor, node);
    let sum = 1;
    const items: unknown[] = isCollection(node) ? node.items : [];
    for (const [i, item] of items.entries()) {
      if (isPair(item)) {
        count(item.key);
        item.value = resolved(item.value);
      } else items[i] = resolved(item);
      sum += count(isPair(item) ? item.value : items[i]);
    }
    if (node.anchor) counts.set(node, sum);
    return sum;
  };
  return count(tree.contents);
}
