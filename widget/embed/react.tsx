"use client";

import { useEffect, useRef } from "react";
import type { ReactElement } from "react";
import { checkout } from "./checkout";
import type { CheckoutOptions } from "./options";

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
    const widget = checkout({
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
    });
    return () => widget.destroy();
  }, [baseUrl, checkoutSessionId, display, language]);

  return <div ref={container} className={className} />;
}
