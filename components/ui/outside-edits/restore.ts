import type { RenderedElement, RenderedTree } from "./rendered-tree";

const CONTROLS = "a, button, input, select, textarea, iframe";

/** An extension that removes a control again is left to it, or the two would never stop. */
const putBack = new WeakSet<Element>();

function isSame(before: RenderedElement, now: RenderedElement): boolean {
  return (
    before.soleText === now.soleText &&
    before.children.length === now.children.length &&
    before.children.every(({ node, text }, at) => node === now.children[at]?.node && text === now.children[at].text)
  );
}

/** Removes what stands in for React's own nodes: a translation, or a copy. A wrapper or a wordless icon stays. */
function removeStandIns(holder: Node, own: Node[], tree: RenderedTree): void {
  for (const node of Array.from(holder.childNodes)) {
    if (own.includes(node) || node instanceof Comment) continue;
    if (!(node instanceof Element)) node.remove();
    else if (tree.has(node) || node.matches("script, style")) continue;
    else if (own.some((child) => node.contains(child))) removeStandIns(node, own, tree);
    else if (node.textContent || node.querySelector("input")) node.remove();
  }
}

function precedes(node: Node, next: Node): boolean {
  return node.compareDocumentPosition(next) === Node.DOCUMENT_POSITION_FOLLOWING;
}

/** Makes an element show what React rendered into it. It changes nothing in one that nobody else has edited. */
function restore(element: Element, tree: RenderedTree, hadText: boolean): void {
  const rendered = tree.get(element);
  if (!rendered || rendered.awaitsHydration || rendered.soleText !== null) return;
  const { children } = rendered;
  const own = children.map(({ node }) => node);
  if (hadText || children.some(({ node, text }) => text !== null || !element.contains(node)))
    removeStandIns(element, own, tree);
  let next: ChildNode | undefined;
  for (const { node, text } of children.toReversed()) {
    if (text !== null && node.nodeValue !== text) node.nodeValue = text;
    const isInPlace = element.contains(node) && (!next || precedes(node, next));
    if (!isInPlace && !node.contains(element)) {
      if (next) next.before(node);
      else element.append(node);
    }
    next = node;
  }
}

function isLostControl(element: Element): boolean {
  if (element.isConnected || putBack.has(element) || !element.matches(CONTROLS)) return false;
  putBack.add(element);
  return true;
}

/**
 * Brings the page up to date wherever React has changed something since `before`. All else stays as the outsider left
 * it, so a translation lasts until its text changes, and the translator then finds new text to translate.
 */
export function restoreChanges(before: RenderedTree, now: RenderedTree): void {
  const focused = document.activeElement;
  // React removes only the top of a subtree, and misses what has been moved out of it.
  for (const element of before.keys()) if (!now.has(element) && element.isConnected) element.remove();
  for (const [element, rendered] of now) {
    const earlier = before.get(element);
    if (!earlier || (isSame(earlier, rendered) && !isLostControl(element))) continue;
    restore(
      element,
      now,
      earlier.children.some(({ text }) => text !== null),
    );
    // The element itself may be off the page, with a stale copy in its place.
    for (let above = rendered.parent; above && !element.isConnected; above = now.get(above)?.parent ?? null)
      restore(above, now, false);
  }
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}
