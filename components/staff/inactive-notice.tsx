"use client";

import type { ReactNode } from "react";
import { Alert } from "../ui/alert";
import { useSession } from "./session";

export function InactiveNotice(): ReactNode {
  const { merchant, staff } = useSession();
  if (!merchant || merchant.active) return null;
  return (
    <div className="mb-5">
      <Alert tone="warning" title={`${merchant.name} is inactive`}>
        <p>
          It takes no payments, and its staff can’t refund, credit, capture or cancel.{" "}
          {staff.role === "ADMIN" ? "As an admin, you still can." : "An admin still can."}
        </p>
      </Alert>
    </div>
  );
}
