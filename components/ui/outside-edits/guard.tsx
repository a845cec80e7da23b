"use client";

/*
 * Translators, password managers and other extensions replace, wrap, move and remove the nodes that React has made.
 * Left alone, React then crashes when it next touches one, or writes a new amount into a node that is no longer shown.
 */
import { useLayoutEffect } from "react";
import { keepEarlyInput } from "./early-input";
import { isReactNode, readRenderedTree } from "./rendered-tree";
import { restoreChanges } from "./restore";

const CHANGES = { subtree: true, childList: true, characterData: true };

/** Lets React remove a node, or insert before one, that is not where it left it. Other scripts see no difference. */
function tolerateMovedNodes(onMoved: () => void): () => void {
  // oxlint-disable-next-line typescript/unbound-method -- Each is called with its node below.
  const { removeChild, insertBefore } = Node.prototype;
  Node.prototype.removeChild = function <Child extends Node>(this: Node, child: Child): Child {
    if (child.parentNode === this || !isReactNode(child)) return removeChild.call(this, child) as Child;
    if (child.parentNode) removeChild.call(child.parentNode, child);
    onMoved();
    return child;
  };
  Node.prototype.insertBefore = function <Child extends Node>(this: Node, child: Child, next: Node | null): Child {
    let sibling = next;
    if (next && next.parentNode !== this && isReactNode(child))
      while (sibling && sibling.parentNode !== this) sibling = sibling.parentNode;
    return insertBefore.call(this, child, sibling) as Child;
  };
  return () => Object.assign(Node.prototype, { removeChild, insertBefore });
}

function guardPage(): () => void {
  let rendered = readRenderedTree();
  let isQueued = false;

  function check(): void {
    isQueued = false;
    const before = rendered;
    rendered = readRenderedTree();
    restoreChanges(before, rendered);
  }

  /** A microtask runs after React's commit and before the browser paints, so no stale figure is ever seen. */
  function queueCheck(): void {
    if (!isQueued) queueMicrotask(check);
    isQueued = true;
  }

  const observer = new MutationObserver((records) => {
    // React goes on writing to a node that somebody else has taken off the page.
    for (const { removedNodes } of records) for (const node of removedNodes) observer.observe(node, CHANGES);
    queueCheck();
  });
  observer.observe(document.documentElement, CHANGES);
  const stopTolerating = tolerateMovedNodes(queueCheck);
  return () => {
    observer.disconnect();
    stopTolerating();
  };
}

const restoreEarlyInput = typeof document === "undefined" ? undefined : keepEarlyInput();

/** Keeps every screen working and true while something else edits the page. The root layout renders it once. */
export function OutsideEditsGuard(): null {
  useLayoutEffect(() => {
    restoreEarlyInput?.();
    return guardPage();
  }, []);
  return null;
}
