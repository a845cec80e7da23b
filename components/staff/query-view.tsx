"use client";

import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { SearchIcon } from "../ui/icons";
import { Skeleton } from "../ui/skeleton";
import { EmptyState, ErrorState } from "../ui/states";
import { errorMessage, errorStatus, fieldErrors } from "./errors";

/** The part of React Query's result that the loading and error states need. */
export interface QueryState {
  error: unknown;
  isFetching: boolean;
  isPlaceholderData?: boolean;
  refetch(): unknown;
}

export function QueryFailure({ query }: { query: QueryState }): ReactNode {
  const isMalformedId = errorStatus(query.error) === 400 && "id" in fieldErrors(query.error);
  if (errorStatus(query.error) === 404 || isMalformedId)
    return (
      <EmptyState icon={<SearchIcon />} title="Not found">
        <p>There is no such record, or it belongs to another merchant.</p>
      </EmptyState>
    );
  const retry = (
    <Button variant="secondary" busy={query.isFetching} onClick={() => query.refetch()}>
      Try again
    </Button>
  );
  return (
    <ErrorState title="This could not be loaded" action={retry}>
      <p>{errorMessage(query.error)}</p>
    </ErrorState>
  );
}

export function Loading(): ReactNode {
  return (
    <div aria-busy className="space-y-3 py-2">
      <span className="sr-only">Loading</span>
      <Skeleton className="h-7 w-56 max-w-full" />
      <Skeleton className="h-4 w-80 max-w-full" />
      <Skeleton className="h-40 w-full" />
    </div>
  );
}

interface QueryViewProps<Data> {
  query: QueryState & { data: Data | undefined };
  loading?: ReactNode;
  children: (data: Data) => ReactNode;
}

export function QueryView<Data>({ query, loading = <Loading />, children }: QueryViewProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <QueryFailure query={query} /> : loading;
}
