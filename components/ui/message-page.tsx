import type { ReactNode } from "react";
import { TandemLogo } from "./logo";
import { EmptyState, type StateProps } from "./states";

/** A whole page that says one thing. */
export function MessagePage(props: StateProps): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-4 bg-canvas p-4">
      <div className="w-full max-w-md rounded-card border border-line bg-surface p-4 shadow-card">
        <EmptyState heading="h1" {...props} />
      </div>
      <TandemLogo className="text-sm" />
    </main>
  );
}
