/*
 * What React believes the page holds. React has no public way to ask, so this file, and no other, reads its tree of
 * fibers. `e2e/outside-edits.spec.ts` fails if an upgrade changes their shape.
 */

interface Fiber {
  tag: number;
  stateNode: unknown;
  memoizedProps: unknown;
  memoizedState: { dehydrated?: unknown } | null;
  child: Fiber | null;
  sibling: Fiber | null;
}

const TAGS = { portal: 4, element: 5, text: 6, suspense: 13, offscreen: 22, documentPart: 27, activity: 31 };

export interface RenderedChild {
  node: ChildNode;
  /** Null for an element. */
  text: string | null;
}

export interface RenderedElement {
  parent: Element | null;
  children: RenderedChild[];
  /** The text of an element that holds nothing else. React keeps no node for it, and writes it whole. */
  soleText: string | null;
  /** Part of it is the server's HTML still, whose nodes React does not know yet. */
  awaitsHydration: boolean;
}

/** Parents come before their children. */
export type RenderedTree = Map<Element, RenderedElement>;

function reactProperty(node: Node, prefix: string): unknown {
  const key = Object.keys(node).find((name) => name.startsWith(prefix));
  return key && Reflect.get(node, key);
}

export function isReactNode(node: Node): boolean {
  return Boolean(reactProperty(node, "__reactFiber$"));
}

function soleTextOf({ memoizedProps }: Fiber): string | null {
  const { children } = memoizedProps as { children?: unknown };
  return typeof children === "string" || typeof children === "number" ? String(children) : null;
}

export function readRenderedTree(): RenderedTree {
  const tree: RenderedTree = new Map();

  function visit(first: Fiber | null, parent: Element | null, isHidden: boolean): void {
    const holder = parent && tree.get(parent);
    for (let fiber = first; fiber; fiber = fiber.sibling) {
      const { tag, child, stateNode, memoizedState } = fiber;
      if (tag === TAGS.text) {
        holder?.children.push({ node: stateNode as Text, text: isHidden ? "" : (fiber.memoizedProps as string) });
      } else if (tag === TAGS.element || stateNode === document.body) {
        const node = stateNode as Element;
        holder?.children.push({ node, text: null });
        tree.set(node, { parent, children: [], soleText: soleTextOf(fiber), awaitsHydration: false });
        visit(child, node, false);
      } else if (tag === TAGS.portal || tag === TAGS.documentPart) {
        visit(child, null, false);
      } else {
        if (holder && (tag === TAGS.suspense || tag === TAGS.activity) && memoizedState?.dehydrated)
          holder.awaitsHydration = true;
        visit(child, parent, isHidden || (tag === TAGS.offscreen && memoizedState !== null));
      }
    }
  }

  const root = reactProperty(document, "__reactContainer$") as { stateNode: { current: Fiber } } | undefined;
  visit(root?.stateNode.current ?? null, null, false);
  return tree;
}
