"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { errorMessage } from "../../staff/errors";
import { useTRPC } from "../../staff/trpc";
import { Select } from "../../ui/select";

interface GroupSelectProps {
  value: string;
  onChange: (groupId: string) => void;
  error?: string;
  /** Offers a new group, as the empty value. */
  offerNew?: boolean;
}

export function GroupSelect({ value, onChange, error, offerNew }: GroupSelectProps): ReactNode {
  const query = useQuery(useTRPC().merchants.groups.queryOptions());
  const members = query.data?.find(({ id }) => id === value)?.merchantNames ?? [];
  const hint = `Merchants of one group share their patients’ saved cards. ${members.length > 0 ? `This one has ${members.join(", ")}.` : ""}`;
  return (
    <Select
      label="Group"
      value={value}
      onChange={(event) => onChange(event.target.value)}
      hint={hint}
      error={error ?? (query.error && errorMessage(query.error))}
    >
      {offerNew && <option value="">A new group</option>}
      {query.data?.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}
