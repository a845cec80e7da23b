import { type RefObject, useEffect, useRef } from "react";
import { connectHost, type Embedding, type HostLink } from "../embed/host-link";

/** The connection to the merchant's page. It stays empty on a page that isn't embedded. */
export type Host = RefObject<HostLink | null>;

/** Connects to the merchant's page, which sizes its frame to our body. Call it before the effects that use it. */
export function useHost(embedding: Embedding | null): Host {
  const host = useRef<HostLink>(null);
  useEffect(() => {
    const link = embedding && connectHost(embedding, document.body);
    host.current = link;
    return () => link?.disconnect();
  }, [embedding]);
  return host;
}
