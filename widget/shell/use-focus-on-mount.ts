import { useCallback, useRef } from "react";
import { useHydrated } from "@/components/ui/hydration";

/** A ref that moves the focus to an element each time it appears after the page has loaded, so that it is seen and read out. */
export function useFocusOnMount(): (element: HTMLElement | null) => void {
  const wasServerRendered = useRef(!useHydrated());
  return useCallback((element) => {
    if (!element) return;
    // A frame that changes by itself must not pull the shopper away from the merchant's page.
    if (!wasServerRendered.current && (window.top === window || document.hasFocus())) element.focus();
    wasServerRendered.current = false;
  }, []);
}
