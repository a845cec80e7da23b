import { useCallback, useState, useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False in the server's HTML, and until the page's script has taken it over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}

/** A ref that moves the focus to an element that appears after the page has loaded, so that it is seen and read out. */
export function useFocusOnArrival(): (element: HTMLElement | null) => void {
  const [arrivedLater] = useState(useHydrated());
  return useCallback(
    (element) => {
      // A frame that changes by itself must not pull the shopper away from the merchant's page.
      if (arrivedLater && (window.top === window || document.hasFocus())) element?.focus();
    },
    [arrivedLater],
  );
}
