"use client";

import { useEffect, useRef } from "react";
import type { ReactElement } from "react";
import { checkout } from "./checkout";
import type { CheckoutOptions, CheckoutWidget } from "./options";

export interface TandemCheckoutProps extends Omit<CheckoutOptions, "container"> {
  /** For the element that holds an inline checkout. */
  className?: string;
}

/** Shows a checkout while it is mounted. New callbacks take effect without reloading it; other props reopen it. */
export function TandemCheckout(props: TandemCheckoutProps): ReactElement {
  const { baseUrl, checkoutSessionId, display, language, className } = props;
  const container = useRef<HTMLDivElement>(null);
  const latest = useRef(props);

  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    const options: CheckoutOptions = {
      baseUrl,
      checkoutSessionId,
      display,
      language,
      container: container.current,
      onReady: () => latest.current.onReady?.(),
      onSuccess: (event) => latest.current.onSuccess?.(event),
      onError: (error) => latest.current.onError?.(error),
      onCancel: (event) => latest.current.onCancel?.(event),
      onSelect: (event) => latest.current.onSelect?.(event),
      onClose: () => latest.current.onClose?.(),
    };
    let widget: CheckoutWidget | undefined;
    let isMounted = true;
    const open = (): void => {
      if (isMounted) widget = checkout(options);
    };
    // Strict Mode runs an effect twice, and a browser allows one pop-up for each click.
    if (display === "popup") queueMicrotask(open);
    else open();
    return () => {
      isMounted = false;
      widget?.destroy();
    };
  }, [baseUrl, checkoutSessionId, display, language]);

  return <div ref={container} className={className} />;
}
