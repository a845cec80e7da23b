import { useMutation } from "@tanstack/react-query";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { pluralize } from "../records/labels";

export function useResume(id: string): () => Promise<void> {
  const toast = useToast();
  const resume = useMutation(useTRPC().endpoints.resume.mutationOptions());
  return async () => toast(`Endpoint resumed, with ${pluralize(await resume.mutateAsync({ id }), "webhook")} queued`);
}
