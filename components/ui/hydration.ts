import { type RefObject, useEffect, useRef, useSyncExternalStore } from "react";

const subscribeToNothing = (): (() => void) => () => undefined;

/** False in the server's HTML, and until React has hydrated the calling component. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
}

/** A ref that focuses its control once that is enabled. `autoFocus` would come while it is still disabled. */
export function useAutoFocus<Control extends HTMLElement>(): RefObject<Control | null> {
  const control = useRef<Control>(null);
  const hydrated = useHydrated();
  useEffect(() => {
    if (hydrated) control.current?.focus();
  }, [hydrated]);
  return control;
}
