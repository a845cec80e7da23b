import type { ReactNode } from "react";

/*
 * Both scripts are inline, so that they run while the page is parsed. Next's router starts later, and so never knows
 * the link's address and cannot put it back. server/pages/checkout-alias.ts explains the whole.
 */

const literal = (text: string): string => JSON.stringify(text).replaceAll("<", "\\u003c");

function InlineScript({ code, nonce }: { code: string; nonce: string | undefined }): ReactNode {
  // Browsers hide a nonce from the DOM, which React would take for a mismatch.
  return <script nonce={nonce} suppressHydrationWarning dangerouslySetInnerHTML={{ __html: code }} />;
}

/** The page that linked here chose its own referrer policy, and its address can hold the id or say what was bought. */
const FORGET_REFERRER = `Object.defineProperty(document,"referrer",{value:""})`;

/** Shows `address` in place of the link, and keeps the session's id in this entry of the tab's history. */
export function HideCredential(props: { sessionId: string; address: string; nonce: string | undefined }): ReactNode {
  const state = `{...history.state,checkoutId:${literal(props.sessionId)}}`;
  const code = `history.replaceState(${state},"",${literal(props.address)});${FORGET_REFERRER}`;
  return <InlineScript nonce={props.nonce} code={code} />;
}

const REOPEN = `if (history.state?.checkoutId) {
  document.body.style.display = "none";
  location.replace("/checkout/" + history.state.checkoutId + location.search);
}`;

/** After a reload or Back without the cookie, goes to the checkout that this entry of the tab's history had open. */
export function ReopenFromHistory({ nonce }: { nonce: string | undefined }): ReactNode {
  return <InlineScript nonce={nonce} code={REOPEN} />;
}
