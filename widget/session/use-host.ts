import { useEffect, useState } from "react";
import { connectHost, type Embedding, type HostLink } from "../embed/host-link";

/** Connects to the merchant's page, which sizes its frame to our body. */
export function useHost(embedding: Embedding | null): HostLink | null {
  const [host, setHost] = useState<HostLink | null>(null);
  useEffect(() => {
    if (!embedding) return undefined;
    const link = connectHost(embedding, document.body);
    setHost(link);
    return () => link.disconnect();
  }, [embedding]);
  return host;
}
