"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CopyableId } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { AccountNames } from "../accounting/account-names";
import { PageHeader } from "../shell/page-header";
import { AccountSettings } from "./account-settings";
import { ApiClients } from "./api-clients";
import { CheckoutSettings } from "./checkout-settings";
import { Endpoints } from "./endpoints";
import { FirstSteps } from "./first-steps";
import { MerchantStatus } from "./merchant-list";
import { NoticeSettings } from "./notice-settings";
import { PaymentSettings } from "./payment-settings";
import { ReceiptSettings } from "./receipt-settings";
import { ReminderSettings } from "./reminder-settings";
import { ReportSettings } from "./report-settings";

export function MerchantPage({ id }: { id: string }): ReactNode {
  const query = useQuery(useTRPC().merchants.get.queryOptions({ id }));
  return (
    <QueryView query={query}>
      {(merchant) => (
        <>
          <PageHeader
            title={merchant.name}
            badge={<MerchantStatus active={merchant.active} />}
            description={<CopyableId value={merchant.id} label="merchant id" />}
            back={{ href: "/admin/merchants", label: "Merchants" }}
          />
          <div className="space-y-4">
            {!merchant.active && (
              <Alert tone="warning">
                The API refuses this merchant’s calls. Payments that had begun are still finished.
              </Alert>
            )}
            {merchant.active && !merchant.hasPayments && <FirstSteps merchant={merchant} />}
            <ApiClients merchant={merchant} />
            <Endpoints merchant={merchant} />
            <div className="grid gap-4 md:grid-cols-2">
              <PaymentSettings merchant={merchant} />
              <AccountSettings merchant={merchant} />
            </div>
            <CheckoutSettings merchant={merchant} />
            <ReceiptSettings merchant={merchant} />
            <NoticeSettings merchant={merchant} />
            <ReminderSettings merchant={merchant} />
            <ReportSettings merchant={merchant} />
            <AccountNames merchantId={merchant.id} />
          </div>
        </>
      )}
    </QueryView>
  );
}
