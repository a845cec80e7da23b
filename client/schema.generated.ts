// Generated from the OpenAPI document by `npm run generate:client`. Do not edit.

export interface paths {
    "/oauth2/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get an access token
         * @description Keep the token until it expires. Revoking the client or rotating its secret ends it sooner.
         */
        post: operations["createToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Create a checkout session
         * @description Send the shopper to hostedUrl, or give checkoutSessionId to the embed. It expires after 15 idle minutes and after an hour in any case. A new session cancels the same customer's open one with that merchantTransactionId, and the attempt that it left unfinished.
         */
        post: operations["createSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions/{sessionId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Poll a checkout session
         * @description Polling does not keep it alive.
         */
        get: operations["getSession"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/checkout-sessions/{sessionId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read what a checkout screen needs
         * @description The id is the only credential, so this shows only what its holder needs: after an unpaid end, or 30 days after a paid one, nothing of the customer or the bill. accessToken has the `user` scope, for this session alone.
         */
        get: operations["getCheckout"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/checkout-sessions/{sessionId}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Cancel a checkout session
         * @description Releases any hold of its unfinished attempt, and cancels its links. A new session can pay the bill. Cancelling a link leaves its parent open.
         */
        patch: operations["cancelSession"];
        trace?: never;
    };
    "/v2/checkout-sessions/{sessionId}/child-sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a link by text or e-mail
         * @description For a checkout session with an agent. The link opens a session of its own, which pays the parent's bill or saves one method. Poll the parent and read childSession. A new link cancels the last, and there can be five.
         */
        post: operations["createChildSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List payments, or find one by merchantTransactionId */
        get: operations["listPayments"];
        put?: never;
        /**
         * Take a payment
         * @description Charges one method, or two saved cards as one payment: all or nothing. A repeat of merchantTransactionId moves no money, unless the payment has FAILED; then it is the next of five attempts.
         *
         *     With the `user` scope the caller chooses the methods and their shares. The rest is the checkout session's.
         */
        post: operations["createPayment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/token/payments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Pay with a processor token
         * @description Charges one method that is not in a wallet, and saves it if asked and if the payment succeeds.
         */
        post: operations["createTokenPayment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payments/{paymentId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a payment */
        get: operations["getPayment"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Cancel a payment
         * @description Releases a hold, or stops a bank debit while the processor allows it. Repeating it returns its result.
         */
        patch: operations["cancelPaymentByUpdate"];
        trace?: never;
    };
    "/v2/payments/{paymentId}/capture": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Capture a held payment
         * @description With no body it takes all that was authorized, so an unknown field that looks like an amount is refused. Repeating the same capture returns its result.
         */
        post: operations["capturePaymentByPost"];
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Capture a held payment
         * @description With no body it takes all that was authorized, so an unknown field that looks like an amount is refused. Repeating the same capture returns its result.
         */
        patch: operations["capturePayment"];
        trace?: never;
    };
    "/v2/payments/{paymentId}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel a payment
         * @description Releases a hold, or stops a bank debit while the processor allows it. Repeating it returns its result.
         */
        post: operations["cancelPaymentByPost"];
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Cancel a payment
         * @description Releases a hold, or stops a bank debit while the processor allows it. Repeating it returns its result.
         */
        patch: operations["cancelPayment"];
        trace?: never;
    };
    "/v2/refunds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List refunds, or find one by merchantTransactionId */
        get: operations["listRefunds"];
        put?: never;
        /**
         * Refund a payment, or credit a saved card
         * @description Each allocation succeeds or fails on its own. A pending allocation reserves its amount, and a failed one frees it. With no amount it refunds all that remains, so an empty list, or an unknown field that looks like an amount, is refused.
         */
        post: operations["createRefund"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/refunds/{refundId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a refund */
        get: operations["getRefund"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/disputes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List disputes */
        get: operations["listDisputes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/disputes/{disputeId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a dispute
         * @description A dispute blocks refunds of its own allocation until it is won.
         */
        get: operations["getDispute"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payouts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List payouts
         * @description A payout of an account that merchants share is listed once Tandem knows this merchant's part of it.
         */
        get: operations["listPayouts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payouts/{payoutId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a payout */
        get: operations["getPayout"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payouts/{payoutId}/transactions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what is in a payout
         * @description The netAmounts of all pages sum to the payout's amount. One that is not itemized gives a problem that says why.
         */
        get: operations["listPayoutTransactions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/bills": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List bills */
        get: operations["listBills"];
        put?: never;
        /**
         * Create or update a bill
         * @description Updates the bill with this reference, if there is one. Its payUrl and code stay, and what was paid is never asked for twice.
         */
        post: operations["saveBill"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/bills/{billId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a bill */
        get: operations["getBill"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/bills/{billId}/void": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Void a bill
         * @description Ends its payUrl, its code and its open checkouts for good. It refunds nothing. A repeat changes nothing.
         */
        post: operations["voidBill"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/bills/{billId}/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Create a checkout session toward a bill
         * @description An ordinary session, under a merchantTransactionId of Tandem's. Money is reserved only when an attempt begins. If the balance has changed by then, the attempt is refused and the session asks for the new balance.
         */
        post: operations["createBillSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/bills/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import bills from a CSV or Excel file
         * @description The body is the file itself, or a form that holds only the file: up to 100,000 rows and 20 MB. Columns are matched by their headings, and amounts are dollars. The file is imported whole or not at all, and no message is sent. Importing it again changes nothing, so Idempotency-Key is ignored.
         */
        post: operations["importBills"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/token/setup-payment-methods": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Save a method from a processor token
         * @description A method that is already in the wallet updates its entry, keeps its id and warns DUPLICATE_ENTRY.
         */
        post: operations["saveMethod"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/setup-payment-methods": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Save a method for a checkout session's customer */
        post: operations["saveCheckoutMethod"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/setup-payment-methods/{setupId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read how saving a method went */
        get: operations["getSetup"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payment-methods/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List a customer's saved methods
         * @description The default comes first. An unknown customer has an empty wallet.
         */
        post: operations["searchWallet"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/payment-methods/{paymentMethodId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a saved method */
        get: operations["getPaymentMethod"];
        put?: never;
        post?: never;
        /**
         * Remove a saved method
         * @description Payments made with it can still be read and refunded.
         */
        delete: operations["deletePaymentMethod"];
        options?: never;
        head?: never;
        /** Edit a saved method, or make it the default */
        patch: operations["updatePaymentMethod"];
        trace?: never;
    };
    "/v2/customers/{customerId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a customer
         * @description The id of a customer who was merged gives the one that they became, with that one's `id`.
         */
        get: operations["getCustomer"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List webhook bodies
         * @description For catching up after your receiver has been away. Without `name` it lists only the names of version 0.1.0, so that no client meets one that it has not seen: `PAYMENT_AUTHORIZED`, `PAYMENT_ACCEPTED`, `PAYMENT_SUCCEEDED`, `PAYMENT_FAILED`, `PAYMENT_CANCELED`, `REFUND_SUCCESS`, `REFUND_PARTIAL_SUCCESS`, `REFUND_FAILED`, `PAYMENT_METHOD_CREATED`, `PAYMENT_METHOD_UPDATED`, `PAYMENT_METHOD_DELETED`, `DISPUTE_INITIATED`, `DISPUTE_WON`, `DISPUTE_LOST`, `TEST_EVENT`.
         */
        get: operations["listEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the OpenAPI document */
        get: operations["getOpenApiDocument"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export interface webhooks {
    payment: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A payment's attempt has an outcome
         * @description - `PAYMENT_AUTHORIZED`: The money is held. Capture or cancel it.
         *     - `PAYMENT_ACCEPTED`: A bank debit is under way, and can still fail.
         *     - `PAYMENT_SUCCEEDED`: The money has been taken.
         *     - `PAYMENT_FAILED`: An attempt has failed, and whatever it held or took has been given back.
         *     - `PAYMENT_CANCELED`: The payment was cancelled, or its hold has lapsed.
         */
        post: operations["paymentEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    refund: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A refund has an outcome
         * @description - `REFUND_SUCCESS`: Every allocation of the refund went through.
         *     - `REFUND_PARTIAL_SUCCESS`: One allocation went through and the other failed.
         *     - `REFUND_FAILED`: The refund was refused or has failed, which can happen days after it succeeded.
         */
        post: operations["refundEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    paymentMethod: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A wallet has changed
         * @description - `PAYMENT_METHOD_CREATED`: A method was added to a wallet.
         *     - `PAYMENT_METHOD_UPDATED`: A saved method was edited, verified, invalidated, updated by its issuer or moved in a merge.
         *     - `PAYMENT_METHOD_DELETED`: A method was removed from a wallet.
         */
        post: operations["paymentMethodEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    replacement: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A saved method has taken the place of another
         * @description - `PAYMENT_METHOD_REPLACED`: Two merged wallets had the same card or account, and one entry now stands for both.
         */
        post: operations["replacementEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    dispute: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A dispute has opened or closed
         * @description - `DISPUTE_INITIATED`: The payer has disputed an allocation, which cannot be refunded meanwhile.
         *     - `DISPUTE_WON`: The dispute ended in your favour, or its inquiry was closed.
         *     - `DISPUTE_LOST`: The money has gone back to the payer.
         */
        post: operations["disputeEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    bill: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A patient's bill has been paid, or has reopened
         * @description - `BILL_PAID`: Nothing more is owed: payments have settled the bill, or its total was lowered to what was paid.
         *     - `BILL_REOPENED`: A paid bill has a balance again: a debit was returned, a dispute was lost or its total was raised.
         */
        post: operations["billEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    payout: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A payout has arrived or come back
         * @description - `PAYOUT_PAID`: A payout has reached the bank. It can still fail.
         *     - `PAYOUT_FAILED`: The bank has returned a payout, perhaps after it was paid. Its money joins a later one.
         */
        post: operations["payoutEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    test: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * A test from the dashboard
         * @description - `TEST_EVENT`: Someone sent a test from the dashboard.
         */
        post: operations["testEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export interface components {
    schemas: {
        AccessToken: {
            access_token: string;
            /** @constant */
            token_type: "Bearer";
            /** @description Seconds. */
            expires_in: number;
            scope: string;
        };
        /** @description The call-centre agent who acts for the customer. */
        Agent: {
            userId: string;
            firstName?: string;
            lastName?: string;
            /** @description Whether the agent may type a card number. */
            isAccessVerified?: boolean;
        };
        /** @description The call-centre agent who acts for the customer. */
        AgentInput: {
            userId: string;
            firstName?: string | null;
            lastName?: string | null;
            /** @description Whether the agent may type a card number. */
            isAccessVerified?: boolean | null;
        };
        Appearance: {
            palette?: {
                primary?: {
                    /** @description Such as #1a5fb4. */
                    main?: string;
                    /** @description Such as #1a5fb4. */
                    contrastText?: string;
                };
                secondary?: {
                    /** @description Such as #1a5fb4. */
                    main?: string;
                    /** @description Such as #1a5fb4. */
                    contrastText?: string;
                };
            };
            font?: {
                /** @description Font names, separated by commas. */
                fontFamily?: string;
            };
            border?: {
                buttonBorderRadius?: number | string;
                alertBoxBorderRadius?: number | string;
            };
            height?: {
                button?: number | string;
            };
            /** Format: uri */
            merchantLogo?: string;
            visibility?: {
                headerLogo?: boolean;
                hideApplicationLanguageSelector?: boolean;
            };
        };
        AppearanceInput: {
            palette?: {
                primary?: {
                    /** @description Such as #1a5fb4. */
                    main?: string | null;
                    /** @description Such as #1a5fb4. */
                    contrastText?: string | null;
                } | null;
                secondary?: {
                    /** @description Such as #1a5fb4. */
                    main?: string | null;
                    /** @description Such as #1a5fb4. */
                    contrastText?: string | null;
                } | null;
            } | null;
            font?: {
                /** @description Font names, separated by commas. */
                fontFamily?: string | null;
            } | null;
            border?: {
                buttonBorderRadius?: number | string | null;
                alertBoxBorderRadius?: number | string | null;
            } | null;
            height?: {
                button?: number | string | null;
            } | null;
            /** Format: uri */
            merchantLogo?: string | null;
            visibility?: {
                headerLogo?: boolean | null;
                hideApplicationLanguageSelector?: boolean | null;
            } | null;
        };
        /** @description A payment request without allocations. */
        Bill: {
            /** @description The total, in cents. */
            amount: number;
            /** @description Your id for this payment. A repeat moves no money, unless the payment has FAILED. Outer spaces make no difference. */
            merchantTransactionId: string;
            /** @description USD, in any letter case. */
            currencyCode?: string | null;
            description?: string | null;
            /** @description For the payer's statement: 1 to 10 letters, digits, spaces, dots or dashes, with at least one letter. */
            statementDescriptorSuffix?: string | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
            paymentDetails?: components["schemas"]["PaymentDetailsInput"] | null;
            /** @description What is paid for. The amounts must add up to amount, and the healthcare amounts follow from them. */
            lineItems?: components["schemas"]["LineItemRequest"][] | null;
            /**
             * @description Hold the money, and capture it later.
             * @default false
             */
            authorizeCard?: boolean | null;
            /**
             * @description Let the issuer approve less. Needs authorizeCard.
             * @default false
             */
            partialAuthorization?: boolean | null;
            agent?: components["schemas"]["AgentInput"] | null;
            consent?: components["schemas"]["SessionConsent"] | null;
        };
        BillImport: {
            /** @description The file was only checked, and the counts say what an import would do. */
            dryRun: boolean;
            /** @description New bills. */
            created: number;
            /** @description Known bills that changed. */
            updated: number;
            /** @description Known bills of which the row says nothing new, or whose stored balance is more recent. */
            unchanged: number;
            /** @description Rows with a zero or credit balance and no known bill, and rows of void bills. */
            skipped: number;
            /** @description Of the updated bills, those that became PAID. */
            paid: number;
            /** @description Of the updated bills, those that had been PAID and are owed again. */
            reopened: number;
            /** @description The sum of the rows' amounts, in cents, without credits and skipped rows. */
            totalAmount: number;
            /** @description How the file was read, where that deserves a second look. */
            notes: string[];
            /** @description With any error, nothing is imported and the other counts are 0. */
            errorCount: number;
            /** @description The first 1,000, by row. */
            errors: {
                /** @description As a spreadsheet numbers it. Null if the fault is the whole file's. */
                row: number | null;
                /** @description The column's heading in the file. */
                column: string | null;
                detail: string;
            }[];
        };
        BillImportReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["BillImport"];
        };
        CancelRequest: {
            /** @enum {string} */
            paymentCancellationReason: "DUPLICATE" | "FRAUDULENT" | "REQUESTED_BY_CUSTOMER" | "ABANDONED";
            paymentCancellationMessage?: string | null;
        };
        CaptureRequest: {
            /** @description How much to capture of a payment on one card. The rest is released. A split takes paymentAllocations. */
            amount?: number | null;
            /** @description The allocations to capture. Any other is cancelled. */
            paymentAllocations?: {
                /** Format: uuid */
                id: string;
                /** @description All that was authorized, if left out. */
                amount?: number | null;
            }[] | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
        };
        ChangedPaymentMethod: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            type: "CARD" | "BANK_ACCOUNT";
            /** @enum {string} */
            paymentMethodType: "CARD" | "BANK_ACCOUNT";
            last4: string;
            cardBrand: string | null;
            nickname: string | null;
            vendorPaymentMethodId: string;
            paymentMethodDetails: {
                expiryMonth: number | null;
                expiryYear: number | null;
                nameOnCard: string | null;
                nameOnAccount: string | null;
                zipCode: string | null;
                bankName: string | null;
                accountType: string | null;
                /** @description APPLE_PAY or GOOGLE_PAY. */
                digitalWallet: string | null;
                manufacturerCard: boolean;
                /** @description The one medication that a manufacturer card is for. */
                cardCategories?: {
                    /** @enum {string} */
                    type: "MANUFACTURER_CARD";
                    medications: {
                        /** @description What the agent sees. */
                        label: string;
                        /** @description Your id for it. */
                        value: string;
                    }[];
                }[];
                healthcareCard: boolean;
            };
            customer: components["schemas"]["CustomerIdentity"];
            default: boolean;
            /** @enum {string} */
            status: "ACTIVE" | "EXPIRED" | "VERIFICATION_PENDING" | "INVALIDATED";
            /** @description A card's: CREDIT, DEBIT, PREPAID or UNKNOWN. */
            funding: string | null;
            /** @description Only the card's holder can charge it, in a checkout or by a link. */
            needsCardholder: boolean;
            /** @description It needs its holder because it was reissued under another brand. */
            brandChanged: boolean;
            warning: components["schemas"]["Warning"] | null;
            /** Format: date-time */
            createdAt: string;
        };
        Checkout: {
            /** @enum {string} */
            status: "ACCEPTED" | "CREATED" | "COMPLETED" | "FAILED" | "EXPIRED" | "CANCELED";
            /**
             * @description What the session is waiting for. Poll while it is PROCESSING.
             * @enum {string}
             */
            step: "CHOOSE" | "PROCESSING" | "AUTHENTICATE" | "PARTIAL_APPROVAL" | "ENDED";
            /** Format: date-time */
            expiresAt: string;
            expiresInMs: number;
            canExtend: boolean;
            modes: ("PAYMENT" | "PAYMENT_WITH_WALLET" | "PAYMENT_METHOD_ENTRY" | "WALLET" | "PAYMENT_METHOD_SELECT" | "PAYMENT_METHOD_DISPLAY")[];
            channels: {
                card: ("API" | "WEBFORM" | "APPLE_PAY" | "GOOGLE_PAY" | "TEXT" | "EMAIL" | "TELEPHONIC_ENTRY")[];
                bankAccount: ("API" | "WEBFORM" | "APPLE_PAY" | "GOOGLE_PAY" | "TEXT" | "EMAIL" | "TELEPHONIC_ENTRY")[];
            };
            /** @enum {string} */
            language: "en" | "es";
            timeZone: string;
            privacyPolicyUrl: string | null;
            returnUrl: string | null;
            appearance: components["schemas"]["Appearance"] | null;
            merchant: {
                /** Format: uuid */
                id: string;
                name: string;
                embedOrigins: string[];
                manufacturerCards: boolean;
            };
            /** @description The merchant's notice to patients, for a reader of each language. Null where there is nothing to pay. */
            notice: {
                en: {
                    text: string;
                    /** @enum {string} */
                    language: "en" | "es";
                } | null;
                es: {
                    text: string;
                    /** @enum {string} */
                    language: "en" | "es";
                } | null;
            } | null;
            customer: {
                /** Format: uuid */
                id: string;
                guest: boolean;
                name: string | null;
                email: string | null;
            };
            /** @description Null unless this is an agent's own session. */
            agent: components["schemas"]["Agent"] | null;
            agentTools: {
                canTypeCard: boolean;
                phoneEntry: boolean;
                linkModes: ("TEXT_TO_PAY" | "EMAIL_TO_PAY" | "TEXT_TO_ADD" | "EMAIL_TO_ADD")[];
                childSession: components["schemas"]["Link"] | null;
                callerPhone: string | null;
                /** @description A manufacturer card is for one of these, if there are any. */
                medications: {
                    /** @description What the agent sees. */
                    label: string;
                    /** @description Your id for it. */
                    value: string;
                }[];
                sandboxUrl: string | null;
            } | null;
            isLink: boolean;
            /** @description It was opened on a patient's bill's page, to which returnUrl leads back. */
            isFromBillPage: boolean;
            /** @description The status of its bill, if it was opened on the bill's page, is canceled, and the bill is not open. */
            nothingToPay: ("PAID" | "VOID") | null;
            /** @description False if this install sends no e-mail. */
            canEmailReceipt: boolean;
            /** @description The holder gets no receiptUrl, but can have it sent to the bill's address. */
            canEmailReceiptToBill: boolean;
            canSave: boolean;
            canSplit: boolean;
            /** @description Whether Tandem's own screens let the issuer approve less, unasked. */
            asksPartialApproval: boolean;
            minimumCharge: number;
            bill: {
                amount: number;
                merchantTransactionId: string;
                /** @description What the screens call it: for a patient's bill, that bill's reference. */
                reference: string | null;
                description: string | null;
                authorizeCard: boolean;
                healthcare: {
                    qualified: number;
                    prescription: number;
                    vision: number;
                } | null;
                /** @description On a link, without patientName and reference. */
                lineItems: {
                    /** @description Your id for the line, unique in the payment. */
                    id: string;
                    description: string;
                    /** @enum {string} */
                    category: "PRESCRIPTION" | "VISION" | "DENTAL" | "MEDICAL" | "OTHER";
                    /** @description Cents for the whole line, after its discount and with its tax. */
                    amount: number;
                    eligibleAmount: number;
                    quantity?: number;
                    /** Format: date */
                    serviceDate?: string;
                    patientName?: string;
                    provider?: string;
                    /** @description An Rx or claim number. */
                    reference?: string;
                }[] | null;
            } | null;
            /** @description The wallet, in the modes that show it. */
            paymentMethods: components["schemas"]["PaymentMethod"][];
            /** @description The one named by the merchant, or last chosen or saved. */
            paymentMethod: components["schemas"]["PaymentMethod"] | null;
            payment: components["schemas"]["Payment"] | null;
            attemptsSeen: number;
            triesLeft: number;
            partialApproval: {
                approvedAmount: number;
                remainingAmount: number;
                /** @description False if split tender is off, or the bill is too small for two cards. */
                canAddCard: boolean;
                /** @description The remaining amount, raised to the minimum charge. */
                secondCardAmount: number;
                /** @description False unless the merchant asked for partialAuthorization. */
                canAccept: boolean;
                declinedCard: components["schemas"]["PaymentAllocation"] | null;
            } | null;
            /** @description The latest try at saving a method. */
            setup: components["schemas"]["PaymentMethodSetup"] | null;
            processor: {
                publishableKey: string;
                scriptUrl: string;
            };
            /** Format: uuid */
            checkoutSessionId: string;
            /** Format: uuid */
            sessionId: string;
            accessToken: string;
        };
        CheckoutPaymentRequest: {
            /** @description Ignored: the checkout session decides. */
            amount?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            merchantTransactionId?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            currencyCode?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            description?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            statementDescriptorSuffix?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            metadata?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            paymentDetails?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            lineItems?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            authorizeCard?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            partialAuthorization?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            customer?: unknown | null;
            /** @description Ignored: the checkout session decides. */
            agent?: unknown | null;
            consent?: components["schemas"]["ConsentInput"] | null;
            /** @description Each method with its share. The shares must add up to the amount. */
            paymentAllocations: components["schemas"]["PaymentAllocationRequest"][];
            /**
             * @description The shopper is there to answer a 3-D Secure challenge.
             * @default false
             */
            authRequired?: boolean | null;
        };
        CheckoutReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Checkout"];
        };
        CheckoutSetupRequest: {
            paymentMethod: components["schemas"]["InlinePaymentMethod"];
            consent?: components["schemas"]["ConsentInput"] | null;
            /**
             * @description The shopper is there to answer a 3-D Secure challenge.
             * @default false
             */
            authRequired?: boolean | null;
        };
        /** @description A text or e-mail link, with the checkout session that it opens. */
        ChildSession: {
            /** @enum {string} */
            childSessionMode: "TEXT_TO_PAY" | "EMAIL_TO_PAY" | "TEXT_TO_ADD" | "EMAIL_TO_ADD";
            /** @enum {string} */
            status: "NOTIFICATION_CREATED" | "NOTIFICATION_SENT" | "LINK_OPENED" | "COMPLETED" | "FAILED" | "CANCELED" | "EXPIRED";
            /** @description An e-mail address, or a phone number in E.164. */
            recipient: string;
            /** @enum {string} */
            preferredLanguage: "en" | "es";
            /**
             * @description The carrier has not said whether it took the message. The link is open, and is not sent again.
             * @constant
             */
            mayHaveArrived?: true;
            /**
             * @description Twilio has accepted the text, and has not reported it delivered. It may never arrive.
             * @constant
             */
            awaitsDelivery?: true;
            /** @description A link that failed as REFUSED or UNAVAILABLE is not counted. */
            linksRemaining: number;
            /** Format: date-time */
            expiresAt: string;
            /** @description Why the message did not arrive. */
            error?: {
                /** @enum {string} */
                code: "BAD_RECIPIENT" | "OPTED_OUT" | "REFUSED" | "UNAVAILABLE";
                detail: string;
            };
            /** Format: uuid */
            checkoutSessionId: string;
            /** Format: uuid */
            sessionId: string;
            /** Format: uri */
            hostedUrl: string;
        };
        ChildSessionReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["ChildSession"];
        };
        ChildSessionRequest: {
            /** @enum {string} */
            childSessionMode: "TEXT_TO_PAY" | "EMAIL_TO_PAY" | "TEXT_TO_ADD" | "EMAIL_TO_ADD";
            /** @description Required for an e-mail. */
            email?: string | null;
            /** @description Required for a text. */
            phone?: {
                /** @default 1 */
                countryCode?: string | null;
                number: string;
            } | null;
            /**
             * @description Of the message and the page that it opens. The parent's, if left out.
             * @enum {string|null}
             */
            preferredLanguage?: "en" | "es" | null;
        };
        /** @description The account holder's authorization. Each bank debit needs one. */
        Consent: {
            merchantConsentId?: string;
            merchantConsentText?: string;
            /** Format: date-time */
            collectionTimestamp: string;
            collectionDetails: {
                /** @enum {string} */
                type: "WEB" | "TEL" | "PPD";
                web?: {
                    ipAddress: string;
                    userAgent: string;
                };
                tel?: {
                    /** @description Replies have it in the form in which it came. */
                    inboundPhoneNumber: string | {
                        countryCode?: string;
                        number: string;
                    };
                };
            };
            /** @description What the checkout showed beside the session's merchantConsentText. The payer agreed to both. */
            authorizationText?: string;
        };
        /** @description The account holder's authorization. Each bank debit needs one. */
        ConsentInput: {
            merchantConsentId?: string | null;
            merchantConsentText?: string | null;
            /** Format: date-time */
            collectionTimestamp: string;
            collectionDetails: {
                /** @enum {string} */
                type: "WEB" | "TEL" | "PPD";
                web?: {
                    ipAddress: string;
                    userAgent: string;
                } | null;
                tel?: {
                    /** @description Replies have it in the form in which it came. */
                    inboundPhoneNumber: string | {
                        countryCode?: string | null;
                        number: string;
                    };
                } | null;
            };
        };
        /** @description Looked up by enterpriseIdentifier, then hsid, then the merchant's metadata keys. With none of them, a guest. An enterpriseIdentifier and an hsid that contradict what is stored get conflicting-identifiers. Details that are sent replace the stored ones, and those left out or empty stay. dateOfBirth and ssnLastFour are stored encrypted and never returned. */
        Customer: {
            enterpriseIdentifier?: string | null;
            /** @description Another name for enterpriseIdentifier. */
            enterpriseId?: string | null;
            /** @description Like enterpriseIdentifier, it names a wallet that the merchant's group shares. */
            hsid?: string | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
            firstName?: string | null;
            lastName?: string | null;
            name?: string | null;
            email?: string | null;
            phoneNumber?: components["schemas"]["PhoneNumber"] | null;
            /** @description Such as 1990-05-15. */
            dateOfBirth?: string | null;
            /** @description 5 digits. Of a ZIP+4, the first five are kept. */
            zip5?: string | null;
            /** @description 4 digits. */
            ssnLastFour?: string | null;
        };
        CustomerIdentity: {
            /** Format: uuid */
            id: string;
            enterpriseIdentifier: string | null;
            /** @description The same as enterpriseIdentifier. */
            enterpriseId: string | null;
            hsid: string | null;
            /** @description Your own keys that identify the customer, and never another merchant's. Null in an anonymized event. */
            metadata: {
                [key: string]: string;
            } | null;
        };
        CustomerRecord: {
            /** Format: uuid */
            id: string;
            enterpriseIdentifier: string | null;
            /** @description The same as enterpriseIdentifier. */
            enterpriseId: string | null;
            hsid: string | null;
            /** @description Your own keys that identify the customer, and never another merchant's. Null in an anonymized event. */
            metadata: {
                [key: string]: string;
            } | null;
            /** @description Has no identifier, and so no wallet. */
            guest: boolean;
            name: string | null;
            email: string | null;
            /** @description With its country code, such as +16125550142. */
            phone: string | null;
            zip5: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        CustomerRecordReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["CustomerRecord"];
        };
        Dispute: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            paymentId: string;
            /** @description The payment's. */
            merchantTransactionId: string;
            /** Format: uuid */
            paymentAllocationId: string;
            amount: number;
            /** @description The processor's word, such as fraudulent or product_not_received. */
            reason: string;
            /** @enum {string} */
            status: "INITIATED" | "WON" | "LOST";
            /** @description The bank only asks about the charge. It can be refunded, which closes the inquiry. */
            isInquiry: boolean;
            /** @description The last moment for an answer. Null if the bank allows none. */
            dueBy: string | null;
            /** @description When it was last answered. Null if it has not been. */
            evidenceSubmittedAt: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        DisputeEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "DISPUTE_INITIATED" | "DISPUTE_WON" | "DISPUTE_LOST";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["Dispute"];
        };
        DisputeList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["Dispute"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        DisputeReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Dispute"];
        };
        Event: components["schemas"]["PaymentEvent"] | components["schemas"]["RefundEvent"] | components["schemas"]["PaymentMethodEvent"] | components["schemas"]["ReplacementEvent"] | components["schemas"]["DisputeEvent"] | components["schemas"]["PatientBillEvent"] | components["schemas"]["PayoutEvent"] | components["schemas"]["TestEvent"];
        EventList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["Event"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        InlinePaymentMethod: {
            /** @enum {string|null} */
            type?: "CARD" | "BANK_ACCOUNT" | null;
            /** @description The processor's token. Card and account numbers never reach the gateway. */
            vendorPaymentMethodId: string;
            /** @description Store the method if the payment succeeds. */
            savePaymentMethod?: boolean | null;
            default?: boolean | null;
            nickname?: string | null;
            paymentMethodDetails?: {
                nameOnCard?: string | null;
                /** @description A drug maker's copay card. Needs an agent, and is never the default. */
                manufacturerCard?: boolean | null;
                /** @description The one medication that a manufacturer card is for. */
                cardCategories?: {
                    /** @enum {string} */
                    type: "MANUFACTURER_CARD";
                    medications: {
                        /** @description What the agent sees. */
                        label: string;
                        /** @description Your id for it. */
                        value: string;
                    }[];
                }[] | null;
                /** @description An HSA or FSA card. In a split it takes the healthcare amounts first. */
                healthcareCard?: boolean | null;
            } | null;
        };
        LineItem: {
            /** @description Your id for the line, unique in the payment. */
            id: string;
            description: string;
            /** @enum {string} */
            category: "PRESCRIPTION" | "VISION" | "DENTAL" | "MEDICAL" | "OTHER";
            /** @description Cents for the whole line, after its discount and with its tax. */
            amount: number;
            eligibleAmount: number;
            quantity?: number;
            /** Format: date */
            serviceDate?: string;
            patientName?: string;
            provider?: string;
            /** @description An Rx or claim number. */
            reference?: string;
            /** @description What refunds by line have given back. Other refunds change no line. */
            refundedAmount: number;
        };
        LineItemRequest: {
            /** @description Your id for the line, unique in the payment. */
            id: string;
            description: string;
            /** @enum {string} */
            category: "PRESCRIPTION" | "VISION" | "DENTAL" | "MEDICAL" | "OTHER";
            /** @description Cents for the whole line, after its discount and with its tax. */
            amount: number;
            /** @description What an HSA or FSA card may pay of it. The default is amount, or 0 for OTHER. */
            eligibleAmount?: number | null;
            quantity?: number | null;
            /** Format: date */
            serviceDate?: string | null;
            patientName?: string | null;
            provider?: string | null;
            /** @description An Rx or claim number. */
            reference?: string | null;
        };
        Link: {
            /** @enum {string} */
            childSessionMode: "TEXT_TO_PAY" | "EMAIL_TO_PAY" | "TEXT_TO_ADD" | "EMAIL_TO_ADD";
            /** @enum {string} */
            status: "NOTIFICATION_CREATED" | "NOTIFICATION_SENT" | "LINK_OPENED" | "COMPLETED" | "FAILED" | "CANCELED" | "EXPIRED";
            /** @description An e-mail address, or a phone number in E.164. */
            recipient: string;
            /** @enum {string} */
            preferredLanguage: "en" | "es";
            /**
             * @description The carrier has not said whether it took the message. The link is open, and is not sent again.
             * @constant
             */
            mayHaveArrived?: true;
            /**
             * @description Twilio has accepted the text, and has not reported it delivered. It may never arrive.
             * @constant
             */
            awaitsDelivery?: true;
            /** @description A link that failed as REFUSED or UNAVAILABLE is not counted. */
            linksRemaining: number;
            /** Format: date-time */
            expiresAt: string;
            /** @description Why the message did not arrive. */
            error?: {
                /** @enum {string} */
                code: "BAD_RECIPIENT" | "OPTED_OUT" | "REFUSED" | "UNAVAILABLE";
                detail: string;
            };
        };
        NextAction: {
            /** @enum {string} */
            type: "AUTHENTICATE" | "VERIFY_WITH_MICRODEPOSITS";
            /** @description For Stripe.js's handleNextAction, which shows the 3-D Secure challenge. */
            clientSecret?: string;
            /** @description Where the account holder confirms the micro-deposits. */
            url?: string;
        };
        /** @description What a patient owes, over any number of payments. Amounts are in cents. */
        PatientBill: {
            /** Format: uuid */
            id: string;
            reference: string;
            /**
             * @description A bill stays OPEN while the money that would settle it is pending.
             * @enum {string}
             */
            status: "OPEN" | "PAID" | "VOID";
            /** @description The total, or with asOf the balance at that time. */
            amount: number;
            asOf: string | null;
            /** @description What was paid since asOf, less refunds, returns and lost disputes. */
            paidAmount: number;
            /** @description Refunds that cleared no overpayment. They count against the total. */
            creditAmount: number;
            /** @description Reserved by payments that are under way, such as a bank debit. */
            pendingAmount: number;
            /** @description What can be paid now. */
            balance: number;
            /** @description Money to refund: paid above the total, or after the bill was voided. */
            overpaidAmount: number;
            customer: {
                /** Format: uuid */
                id: string;
            };
            metadata: {
                [key: string]: string;
            } | null;
            /** @description Where the patient pays, until the bill is void. It is a credential, so keep it out of logs. */
            payUrl: string | null;
            /** @description For a printed statement. It opens the bill at /pay, as payUrl does. */
            code: string | null;
            eligibleAmount: number | null;
            description: string | null;
            lineItems?: {
                /** @description Your id for the line, unique in the payment. */
                id: string;
                description: string;
                /** @enum {string} */
                category: "PRESCRIPTION" | "VISION" | "DENTAL" | "MEDICAL" | "OTHER";
                /** @description Cents for the whole line, after its discount and with its tax. */
                amount: number;
                eligibleAmount: number;
                quantity?: number;
                /** Format: date */
                serviceDate?: string;
                patientName?: string;
                provider?: string;
                /** @description An Rx or claim number. */
                reference?: string;
            }[];
            dueDate: string | null;
            minimumPayment: number | null;
            /** @enum {string} */
            preferredLanguage: "en" | "es";
            textConsent: boolean;
            /** @description Every payment toward it, whatever its status, oldest first. */
            payments: components["schemas"]["Payment"][];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
        };
        /** @description All that any payer of a bill is told of it when it refuses them. */
        PatientBillBalance: {
            /** @enum {string} */
            status: "OPEN" | "PAID" | "VOID";
            /** @description What can be paid now, in cents. */
            balance: number;
        };
        PatientBillEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "BILL_PAID" | "BILL_REOPENED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["PatientBillSummary"];
        };
        PatientBillList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["PatientBill"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        PatientBillReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["PatientBill"];
        };
        /** @description In an update, an optional field that is left out stays as it is, except for asOf. */
        PatientBillRequest: {
            /** @description Your id for the bill. Sending it again updates that bill. */
            reference: string;
            /** @description The total, in cents. All that was paid through Tandem counts against it. 0 settles a known bill. */
            amount: number;
            /**
             * Format: date-time
             * @description Makes amount the balance at this time, so that only later payments count. One that is older than the stored one changes nothing.
             */
            asOf?: string | null;
            customer?: components["schemas"]["Customer"] | null;
            /** @description What HSA/FSA cards may pay in all. It follows from lineItems. */
            eligibleAmount?: number | null;
            /** @description Never sent to the processor. */
            description?: string | null;
            /** @description What is owed for. Without asOf, they must add up to amount. */
            lineItems?: components["schemas"]["LineItemRequest"][] | null;
            /**
             * Format: date
             * @description Such as 2027-01-31.
             */
            dueDate?: string | null;
            /** @description The least that one payment may be, unless it pays the balance. */
            minimumPayment?: number | null;
            /** @enum {string|null} */
            preferredLanguage?: "en" | "es" | null;
            /** @description The patient has agreed to texts about bills at this number. */
            textConsent?: boolean | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
        };
        PatientBillSessionConfig: {
            /**
             * @description What the shopper can do. Saved methods and splits need PAYMENT_WITH_WALLET.
             * @default [
             *       "PAYMENT"
             *     ]
             */
            modes?: ("PAYMENT" | "PAYMENT_WITH_WALLET" | "PAYMENT_METHOD_ENTRY" | "WALLET" | "PAYMENT_METHOD_SELECT" | "PAYMENT_METHOD_DISPLAY")[] | null;
            /** @description The merchant's own, if left out. Only channels that both allow are shown. */
            paymentMethodChannel?: {
                card?: ("WEBFORM" | "APPLE_PAY" | "GOOGLE_PAY" | "TEXT" | "EMAIL" | "TELEPHONIC_ENTRY")[] | null;
                bankAccount?: ("WEBFORM" | "TEXT" | "EMAIL")[] | null;
            } | null;
            merchant?: {
                /** @description Shown on the checkout in place of the merchant's own. */
                name?: string | null;
            } | null;
            /** @description The medications from which an agent picks one for each manufacturer card. */
            cardCategories?: {
                /** @enum {string} */
                type: "MANUFACTURER_CARD";
                label?: string | null;
                medications?: {
                    /** @description What the agent sees. */
                    label: string;
                    /** @description Your id for it. */
                    value: string;
                }[] | null;
            }[] | null;
            /** Format: uri */
            privacyPolicyUrl?: string | null;
            /**
             * Format: uri
             * @description Where the hosted page leads the shopper afterwards.
             */
            returnUrl?: string | null;
            /** @default {} */
            options?: {
                /**
                 * @description The bill's, if left out.
                 * @enum {string|null}
                 */
                preferredLanguage?: "en" | "es" | null;
                /**
                 * @description Never offer to save the method that pays.
                 * @default false
                 */
                saveDisabled?: boolean | null;
                /**
                 * @description What to do when the issuer approves less than the amount.
                 * @default ASK
                 * @enum {string|null}
                 */
                onPartialAuthorization?: "ASK" | "ACCEPT" | "DECLINE" | null;
            } | null;
        };
        PatientBillSessionRequest: {
            /** @description The part to pay, in cents. The whole balance, if left out. */
            amount?: number | null;
            config?: components["schemas"]["PatientBillSessionConfig"] | null;
            appearance?: components["schemas"]["AppearanceInput"] | null;
            agent?: components["schemas"]["AgentInput"] | null;
        };
        /** @description A bill's standing, with no link and no health data. */
        PatientBillSummary: {
            /** Format: uuid */
            id: string;
            reference: string;
            /**
             * @description A bill stays OPEN while the money that would settle it is pending.
             * @enum {string}
             */
            status: "OPEN" | "PAID" | "VOID";
            /** @description The total, or with asOf the balance at that time. */
            amount: number;
            asOf: string | null;
            /** @description What was paid since asOf, less refunds, returns and lost disputes. */
            paidAmount: number;
            /** @description Refunds that cleared no overpayment. They count against the total. */
            creditAmount: number;
            /** @description Reserved by payments that are under way, such as a bank debit. */
            pendingAmount: number;
            /** @description What can be paid now. */
            balance: number;
            /** @description Money to refund: paid above the total, or after the bill was voided. */
            overpaidAmount: number;
            customer: {
                /** Format: uuid */
                id: string;
            };
            metadata: {
                [key: string]: string;
            } | null;
        };
        /** @description One bill, over all its attempts. Amounts are in cents. */
        Payment: {
            /** Format: uuid */
            id: string;
            merchantTransactionId: string;
            /**
             * @description PENDING has no outcome yet. AUTHORIZED is held. ACCEPTED is a bank debit under way.
             * @enum {string}
             */
            status: "INITIATED" | "PENDING" | "AUTHORIZED" | "ACCEPTED" | "COMPLETED" | "FAILED" | "CANCELLED";
            amount: number;
            /** @description What the issuer approved, which a partial approval leaves below amount. */
            authorizedAmount: number;
            capturedAmount: number;
            refundedAmount: number;
            /** @description The processor's fee or, for a connected account, the application fee. Null until it is known, and for a checkout's holder. */
            feeAmount: number | null;
            /** @description What was captured less feeAmount, before refunds and disputes. */
            netAmount: number | null;
            /** @constant */
            currencyCode: "USD";
            /** @description The latest attempt's number, which each new one raises. */
            attempt: number;
            /** @description Of five under this merchantTransactionId. A set-up fault uses none. */
            attemptsRemaining: number;
            authorizeCard: boolean;
            partialAuthorization: boolean;
            description: string | null;
            statementDescriptorSuffix: string | null;
            /**
             * Format: date-time
             * @description When the first attempt began.
             */
            paymentDateUtc: string;
            /** @description Capture before this, or the hold lapses. */
            holdExpiresAt: string | null;
            paymentCancellationReason: string | null;
            paymentCancellationMessage: string | null;
            metadata: {
                [key: string]: string;
            } | null;
            paymentDetails: components["schemas"]["PaymentDetails"] | null;
            /** @description The latest attempt's, if it has any. */
            lineItems?: components["schemas"]["LineItem"][];
            /** @description The lasting receipt of a paid or held payment. Anyone who has it can read it, so keep it out of logs. */
            receiptUrl?: string | null;
            /** @description The processor, and the merchant's connected account there. */
            vendor: {
                /** @constant */
                name: "STRIPE";
                merchantId: string | null;
            };
            merchant: {
                /** Format: uuid */
                id: string;
                /** Format: uuid */
                groupId: string;
                name: string;
            };
            customer: {
                /** Format: uuid */
                id: string;
            };
            /** @description The patient's bill that it pays toward, if any. */
            bill?: {
                /** Format: uuid */
                id: string;
                reference: string;
            };
            agent: components["schemas"]["Agent"] | null;
            consent: components["schemas"]["Consent"] | null;
            nextAction?: components["schemas"]["NextAction"];
            /** @description The latest attempt's. Absent if a rule refused that attempt. */
            paymentAllocations?: components["schemas"]["PaymentAllocation"][];
            timeline: {
                /** Format: date-time */
                at: string;
                /** @enum {string} */
                type: "ATTEMPT_STARTED" | "SECOND_CARD_ADDED" | "PARTIAL_APPROVAL_ACCEPTED" | "CAPTURE_REQUESTED" | "CANCEL_REQUESTED" | "ALLOCATION_ACTION_REQUIRED" | "ALLOCATION_AUTHORIZED" | "ALLOCATION_ACCEPTED" | "ALLOCATION_CAPTURED" | "ALLOCATION_RELEASED" | "ALLOCATION_REFUNDED" | "ALLOCATION_FAILED" | "OUTCOME_UNKNOWN" | "CANCEL_REFUSED" | "UNDO_FAILED" | "PAYMENT_AUTHORIZED" | "PAYMENT_ACCEPTED" | "PAYMENT_COMPLETED" | "PAYMENT_FAILED" | "PAYMENT_CANCELLED";
                attempt: number;
                /** Format: uuid */
                paymentAllocationId?: string;
                amount?: number;
                detail?: string;
            }[];
        };
        /** @description One method's share of a payment. */
        PaymentAllocation: {
            /** Format: uuid */
            id: string;
            amount: number;
            /** @description What the issuer approved, which a partial approval leaves below amount. */
            authorizedAmount: number;
            capturedAmount: number;
            refundedAmount: number;
            /** @description The processor's fee or, for a connected account, the application fee. Null until it is known, and for a checkout's holder. */
            feeAmount: number | null;
            /** @description What was captured less feeAmount, before refunds and disputes. */
            netAmount: number | null;
            /**
             * @description ROLLED_BACK: undone because the other allocation failed.
             * @enum {string}
             */
            status: "INITIATED" | "PENDING" | "AUTHORIZED" | "ACCEPTED" | "COMPLETED" | "FAILED" | "CANCELLED" | "ROLLED_BACK";
            paymentMethod: components["schemas"]["UsedPaymentMethod"];
            /** @description The processor's id for this charge. */
            vendorPaymentId: string | null;
            paymentDetails: components["schemas"]["PaymentDetails"] | null;
            paymentCancellationReason?: string;
            nextAction?: components["schemas"]["NextAction"];
            error?: components["schemas"]["ProcessorError"];
            /** @description How a ROLLED_BACK allocation was undone. */
            remediation?: {
                /** @enum {string} */
                type: "CANCELLATION" | "REFUND";
                message: string;
            };
        };
        PaymentAllocationRequest: {
            amount: number;
            /**
             * Format: uuid
             * @description A method in the customer's wallet.
             */
            paymentMethodId?: string | null;
            /** @description A processor token, in place of paymentMethodId. In a split, only with a checkout's token. */
            paymentMethod?: components["schemas"]["InlinePaymentMethod"] | null;
            /** @description True counts this card as an HSA/FSA card in this payment, as the saved mark does. */
            healthcareCard?: boolean | null;
        };
        /** @description What an HSA or FSA card may pay. qualified + vision ≤ amount, and prescription ≤ qualified. */
        PaymentDetails: {
            healthcare?: {
                iias?: {
                    /** @description The eligible part of the amount, prescriptions included and vision not. */
                    qualifiedAmount?: number;
                    qualifiedAmountDetails?: {
                        prescriptionAmount?: number;
                    };
                };
                visionAmount?: number;
            };
        };
        /** @description What an HSA or FSA card may pay. qualified + vision ≤ amount, and prescription ≤ qualified. */
        PaymentDetailsInput: {
            healthcare?: {
                iias?: {
                    /** @description The eligible part of the amount, prescriptions included and vision not. */
                    qualifiedAmount?: number | null;
                    qualifiedAmountDetails?: {
                        prescriptionAmount?: number | null;
                    } | null;
                } | null;
                visionAmount?: number | null;
            } | null;
        };
        PaymentEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "PAYMENT_AUTHORIZED" | "PAYMENT_ACCEPTED" | "PAYMENT_SUCCEEDED" | "PAYMENT_FAILED" | "PAYMENT_CANCELED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["Payment"];
        };
        PaymentList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["Payment"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        PaymentMethod: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            type: "CARD" | "BANK_ACCOUNT";
            /** @enum {string} */
            paymentMethodType: "CARD" | "BANK_ACCOUNT";
            last4: string;
            cardBrand: string | null;
            nickname: string | null;
            vendorPaymentMethodId: string;
            paymentMethodDetails: {
                expiryMonth: number | null;
                expiryYear: number | null;
                nameOnCard: string | null;
                nameOnAccount: string | null;
                zipCode: string | null;
                bankName: string | null;
                accountType: string | null;
                /** @description APPLE_PAY or GOOGLE_PAY. */
                digitalWallet: string | null;
                manufacturerCard: boolean;
                /** @description The one medication that a manufacturer card is for. */
                cardCategories?: {
                    /** @enum {string} */
                    type: "MANUFACTURER_CARD";
                    medications: {
                        /** @description What the agent sees. */
                        label: string;
                        /** @description Your id for it. */
                        value: string;
                    }[];
                }[];
                healthcareCard: boolean;
            };
            customer: {
                /** Format: uuid */
                id: string;
            };
            default: boolean;
            /** @enum {string} */
            status: "ACTIVE" | "EXPIRED" | "VERIFICATION_PENDING" | "INVALIDATED";
            /** @description A card's: CREDIT, DEBIT, PREPAID or UNKNOWN. */
            funding: string | null;
            /** @description Only the card's holder can charge it, in a checkout or by a link. */
            needsCardholder: boolean;
            /** @description It needs its holder because it was reissued under another brand. */
            brandChanged: boolean;
            warning: components["schemas"]["Warning"] | null;
            /** Format: date-time */
            createdAt: string;
        };
        PaymentMethodEdit: {
            /** @description An empty one removes it. */
            nickname?: string | null;
            default?: boolean | null;
            agent?: components["schemas"]["AgentInput"] | null;
            paymentMethodDetails?: {
                nameOnCard?: string | null;
                /** @description A drug maker's copay card. Needs an agent, and is never the default. */
                manufacturerCard?: boolean | null;
                /** @description The one medication that a manufacturer card is for. */
                cardCategories?: {
                    /** @enum {string} */
                    type: "MANUFACTURER_CARD";
                    medications: {
                        /** @description What the agent sees. */
                        label: string;
                        /** @description Your id for it. */
                        value: string;
                    }[];
                }[] | null;
                /** @description An HSA or FSA card. In a split it takes the healthcare amounts first. */
                healthcareCard?: boolean | null;
                expiryMonth?: number | null;
                expiryYear?: number | null;
                /** @description A ZIP code, or a Canadian or British postcode. */
                zipCode?: string | null;
            } | null;
        };
        PaymentMethodEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "PAYMENT_METHOD_CREATED" | "PAYMENT_METHOD_UPDATED" | "PAYMENT_METHOD_DELETED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["ChangedPaymentMethod"];
        };
        PaymentMethodReplacement: {
            /**
             * Format: uuid
             * @description The same as paymentMethod.id.
             */
            id: string;
            paymentMethod: components["schemas"]["ChangedPaymentMethod"];
            customer: components["schemas"]["CustomerIdentity"];
            /**
             * Format: uuid
             * @description It goes on working, as another id of paymentMethod.
             */
            deletedPaymentMethodId: string;
        };
        PaymentMethodReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["PaymentMethod"];
        };
        PaymentMethodSetup: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            status: "PENDING" | "COMPLETED" | "FAILED";
            paymentMethodId: string | null;
            /** @enum {string} */
            paymentMethodType: "CARD" | "BANK_ACCOUNT";
            paymentMethod: components["schemas"]["PaymentMethod"] | null;
            customer: {
                /** Format: uuid */
                id: string;
            };
            platformVendorMerchantId: string | null;
            /** @description Set while a 3-D Secure challenge is waiting. */
            vendorSetupPaymentMethodSecret: string | null;
            nextAction: components["schemas"]["NextAction"] | null;
            error: components["schemas"]["ProcessorError"] | null;
            warning: components["schemas"]["Warning"] | null;
        };
        PaymentMethodSetupReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["PaymentMethodSetup"];
        };
        PaymentReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Payment"];
        };
        PaymentRequest: {
            /** @description The total, in cents. */
            amount: number;
            /** @description Your id for this payment. A repeat moves no money, unless the payment has FAILED. Outer spaces make no difference. */
            merchantTransactionId: string;
            /** @description USD, in any letter case. */
            currencyCode?: string | null;
            description?: string | null;
            /** @description For the payer's statement: 1 to 10 letters, digits, spaces, dots or dashes, with at least one letter. */
            statementDescriptorSuffix?: string | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
            paymentDetails?: components["schemas"]["PaymentDetailsInput"] | null;
            /** @description What is paid for. The amounts must add up to amount, and the healthcare amounts follow from them. */
            lineItems?: components["schemas"]["LineItemRequest"][] | null;
            /**
             * @description Hold the money, and capture it later.
             * @default false
             */
            authorizeCard?: boolean | null;
            /**
             * @description Let the issuer approve less. Needs authorizeCard.
             * @default false
             */
            partialAuthorization?: boolean | null;
            customer: components["schemas"]["Customer"];
            agent?: components["schemas"]["AgentInput"] | null;
            consent?: components["schemas"]["ConsentInput"] | null;
            /** @description Each method with its share. The shares must add up to the amount. */
            paymentAllocations: components["schemas"]["PaymentAllocationRequest"][];
        };
        /** @description A deposit at the bank, or this merchant's part of one that several share. Amounts are in cents. */
        Payout: {
            /** Format: uuid */
            id: string;
            /** @description grossAmount - feeAmount - refundAmount - disputeAmount + otherAmount. */
            amount: number;
            /**
             * @description PAID can become FAILED.
             * @enum {string}
             */
            status: "PENDING" | "IN_TRANSIT" | "PAID" | "FAILED" | "CANCELLED";
            /**
             * Format: date
             * @description The day on which the bank is expected to have it.
             */
            arrivalDate: string;
            /** @description The bank's reference for it, which can come ten days late. */
            traceId: string | null;
            /** @description The payments in it. Null unless it is itemized. */
            grossAmount: number | null;
            /** @description All fees. Null unless it is itemized. */
            feeAmount: number | null;
            /** @description Refunds and credits, less those that bounced. Null unless it is itemized. */
            refundAmount: number | null;
            /** @description What disputes took, less what was won back. Null unless it is itemized. */
            disputeAmount: number | null;
            /** @description All else, such as a failed payout that came back. Negative if it took money. Null unless it is itemized. */
            otherAmount: number | null;
            /** @description Why its transactions cannot be listed, if they cannot. */
            notItemizedReason?: string;
        };
        PayoutEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "PAYOUT_PAID" | "PAYOUT_FAILED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["Payout"];
        };
        PayoutList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["Payout"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        PayoutReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Payout"];
        };
        PayoutTransaction: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            type: "PAYMENT" | "REFUND" | "DISPUTE" | "FEE" | "OTHER";
            /** @description Negative if it took money from the payout, as a refund does. */
            amount: number;
            feeAmount: number;
            /** @description amount - feeAmount. These sum to the payout's amount. */
            netAmount: number;
            paymentId: string | null;
            refundId: string | null;
            disputeId: string | null;
            /** @description The payment's, or a credit's own. */
            merchantTransactionId: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        PayoutTransactionList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["PayoutTransaction"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        PhoneNumber: {
            countryCode?: string | null;
            /** @description As people write it, such as 1-612-555-0142. */
            number?: string | null;
        };
        /** @description An error, as RFC 9457 lays it out. */
        Problem: {
            /**
             * Format: uri
             * @description A page on this server that gives the cause and the remedy. It ends in the error's code.
             */
            type: string;
            /** @enum {string} */
            title: "INVALID_REQUEST" | "PAYMENT_ERROR" | "UNAUTHORIZED" | "FORBIDDEN" | "MERCHANT_NOT_FOUND" | "NOT_FOUND" | "METHOD_NOT_ALLOWED" | "SESSION_ALREADY_PROCESSED" | "SESSION_TIMEOUT" | "PAYLOAD_TOO_LARGE" | "UNPROCESSABLE_ENTITY" | "TOO_MANY_REQUESTS" | "INTERNAL_ERROR";
            /** @description The HTTP status. */
            status: number;
            /** @description What is wrong with this request. With `errors`, the first one's. */
            detail: string;
            /** @description The request's path. */
            instance: string;
            /**
             * Format: uuid
             * @description Names the request in the gateway's log.
             */
            logref: string;
            /** @description Every bad field. */
            errors?: {
                title: string;
                detail: string;
                /** @description A JSON pointer into the body, or one that starts with /headers or /query. */
                instance: string;
                /**
                 * @description The kind of fault. Match on this, and not on `detail`.
                 * @enum {string}
                 */
                code: "required" | "wrong_type" | "wrong_length" | "out_of_range" | "invalid_value" | "unknown_field" | "mismatch" | "unreadable";
                /** @description As a spreadsheet numbers it. Null if the fault is the whole file's. */
                row?: number | null;
                /** @description The column's heading in the file. */
                column?: string | null;
            }[];
            /** @description The resource that was declined or refused, or that already has the merchantTransactionId. */
            data?: components["schemas"]["Payment"] | components["schemas"]["Refund"] | components["schemas"]["PaymentMethodSetup"] | components["schemas"]["PatientBillBalance"] | components["schemas"]["BillImport"];
        };
        /**
         * @description The last segment of a problem's `type`.
         * @enum {string}
         */
        ProblemCode: "invalid-request" | "unreadable-body" | "invalid-cursor" | "refund-refused" | "payment-not-refundable" | "duplicate-refund" | "unauthorized" | "forbidden" | "merchant-not-found" | "not-found" | "method-not-allowed" | "session-finished" | "session-expired" | "body-too-large" | "import-refused" | "unknown-customer" | "conflicting-identifiers" | "method-unusable" | "cardholder-needed" | "bank-account-blocked" | "phone-consent-cannot-save" | "same-method-twice" | "bank-account-in-split" | "amount-out-of-range" | "above-eligible-amount" | "bill-balance" | "bill-conflict" | "too-many-declines" | "feature-off" | "transaction-conflict" | "idempotency-key-reused" | "attempts-used-up" | "wrong-state" | "not-itemized" | "declined" | "processor-setup" | "rate-limited" | "internal" | "recovery-pending" | "unavailable";
        ProcessorError: {
            code: string;
            message: string;
            /** @constant */
            title: "PAYMENT_ERROR";
            detail: string;
            errorDetails: {
                code: string;
                message: string;
                declineCode: string | null;
                networkAdviceCode: string | null;
                networkDeclineCode: string | null;
                /**
                 * @description Absent for a decline. SETUP: the processor account or its keys. OUTAGE: the processor dropped the call. REQUEST: it refused the method, charge or amount that was named.
                 * @enum {string}
                 */
                fault?: "SETUP" | "OUTAGE" | "REQUEST";
            };
        };
        Refund: {
            /** Format: uuid */
            id: string;
            /**
             * Format: uuid
             * @description The same as id.
             */
            refundId: string;
            /** @enum {string} */
            status: "PENDING" | "COMPLETED" | "PARTIAL_SUCCESS" | "FAILED";
            /** @description In cents, over all allocations. */
            amount: number;
            reason: string | null;
            merchantTransactionId: string;
            metadata: {
                [key: string]: string;
            } | null;
            /** Format: date-time */
            createdAt: string;
            /** @description Null for a credit. */
            payment: components["schemas"]["Payment"] | null;
            customer: {
                /** Format: uuid */
                id: string;
            } | null;
            /** @description The first allocation's. */
            paymentMethod: components["schemas"]["UsedPaymentMethod"] | null;
            agent: components["schemas"]["Agent"] | null;
            error: {
                code?: string;
                description: string;
            } | null;
            /** @description In a refund by line, what was asked of each. */
            lineItems?: {
                id: string;
                amount: number;
            }[];
            refundAllocations: {
                /** Format: uuid */
                id: string;
                amount: number;
                /** @enum {string} */
                status: "PENDING" | "COMPLETED" | "PARTIAL_SUCCESS" | "FAILED";
                error: components["schemas"]["ProcessorError"] | null;
                paymentAllocation: components["schemas"]["PaymentAllocation"] | null;
            }[];
        };
        RefundEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "REFUND_SUCCESS" | "REFUND_PARTIAL_SUCCESS" | "REFUND_FAILED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["Refund"];
        };
        RefundList: {
            /**
             * Format: uri
             * @description The same as self.
             */
            url: string;
            /** @description Newest first, unless `sort` says otherwise. */
            data: components["schemas"]["Refund"][];
            /**
             * Format: uri
             * @description This page.
             */
            self: string;
            /**
             * Format: uri
             * @description The first page.
             */
            first: string;
            /**
             * Format: uri
             * @description The page before, if there is one.
             */
            prev?: string;
            /**
             * Format: uri
             * @description The page after, if there is one.
             */
            next?: string;
            /** @description Only with `Prefer: return=total-count`. */
            totalCount?: number;
        };
        RefundReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Refund"];
        };
        RefundRequest: {
            /**
             * Format: uuid
             * @description The payment to refund. Leave it out for a credit.
             */
            paymentId?: string | null;
            /** @description Required. Your id for this refund, which a repeat cannot use again. */
            merchantTransactionId?: string | null;
            /** @enum {string|null} */
            reason?: "REQUESTED_BY_CUSTOMER" | "DUPLICATE" | "FRAUDULENT" | null;
            /** @description What to refund to each card. With no amount anywhere, all that remains is refunded. */
            refundAllocations?: {
                /** Format: uuid */
                paymentAllocationId?: string | null;
                /** @description The saved card that takes a credit. */
                paymentMethodId?: string | null;
                amount?: number | null;
            }[] | null;
            /** @description The payment's lines to refund, in place of an amount or allocations. Tandem chooses the cards. */
            lineItems?: {
                id: string;
                /** @description All that is left of the line, if left out. */
                amount?: number | null;
            }[] | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
            agent?: components["schemas"]["AgentInput"] | null;
            customer?: components["schemas"]["Customer"] | null;
            /** @description Older form: taken from the allocations in order. */
            amount?: number | null;
            /** @description Older form of a credit's card. */
            paymentMethodId?: string | null;
            /** @description Older name of merchantTransactionId. */
            merchantRefundId?: string | null;
        };
        ReplacementEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "PAYMENT_METHOD_REPLACED";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: components["schemas"]["PaymentMethodReplacement"];
        };
        Session: {
            /**
             * Format: uuid
             * @description The shopper's only credential. Keep it out of logs.
             */
            checkoutSessionId: string;
            /**
             * Format: uuid
             * @description The same as checkoutSessionId.
             */
            sessionId: string;
            /**
             * Format: uri
             * @description The checkout page to send the shopper to.
             */
            hostedUrl: string;
            /** Format: uri */
            url: string;
            /**
             * @description A decline leaves it CREATED. The fifth makes it FAILED.
             * @enum {string}
             */
            status: "ACCEPTED" | "CREATED" | "COMPLETED" | "FAILED" | "EXPIRED" | "CANCELED";
            /** Format: date-time */
            expiresAt: string;
            customer: {
                /** Format: uuid */
                id: string;
            };
            payment?: components["schemas"]["Payment"];
            paymentMethod?: components["schemas"]["PaymentMethod"];
            childSession?: components["schemas"]["ChildSession"];
            /** @description Why the last try failed. */
            error?: {
                title: string;
                code: string;
                detail: string;
            };
        };
        SessionConfig: {
            /**
             * @description What the shopper can do. Saved methods and splits need PAYMENT_WITH_WALLET.
             * @default [
             *       "PAYMENT"
             *     ]
             */
            modes?: ("PAYMENT" | "PAYMENT_WITH_WALLET" | "PAYMENT_METHOD_ENTRY" | "WALLET" | "PAYMENT_METHOD_SELECT" | "PAYMENT_METHOD_DISPLAY")[] | null;
            /** @description The merchant's own, if left out. Only channels that both allow are shown. */
            paymentMethodChannel?: {
                card?: ("WEBFORM" | "APPLE_PAY" | "GOOGLE_PAY" | "TEXT" | "EMAIL" | "TELEPHONIC_ENTRY")[] | null;
                bankAccount?: ("WEBFORM" | "TEXT" | "EMAIL")[] | null;
            } | null;
            merchant?: {
                /** @description Shown on the checkout in place of the merchant's own. */
                name?: string | null;
            } | null;
            /** @description The medications from which an agent picks one for each manufacturer card. */
            cardCategories?: {
                /** @enum {string} */
                type: "MANUFACTURER_CARD";
                label?: string | null;
                medications?: {
                    /** @description What the agent sees. */
                    label: string;
                    /** @description Your id for it. */
                    value: string;
                }[] | null;
            }[] | null;
            /** Format: uri */
            privacyPolicyUrl?: string | null;
            /**
             * Format: uri
             * @description Where the hosted page leads the shopper afterwards.
             */
            returnUrl?: string | null;
            /** @default {} */
            options?: {
                /**
                 * @default en
                 * @enum {string|null}
                 */
                preferredLanguage?: "en" | "es" | null;
                /**
                 * @description Never offer to save the method that pays.
                 * @default false
                 */
                saveDisabled?: boolean | null;
                /**
                 * @description What to do when the issuer approves less than the amount.
                 * @default ASK
                 * @enum {string|null}
                 */
                onPartialAuthorization?: "ASK" | "ACCEPT" | "DECLINE" | null;
            } | null;
        };
        /** @description Your id and text for a bank debit in this session. Its type, time and address are the payer's. */
        SessionConsent: {
            merchantConsentId?: string | null;
            merchantConsentText?: string | null;
            /** Format: date-time */
            collectionTimestamp?: string | null;
            collectionDetails?: {
                /** @enum {string|null} */
                type?: "WEB" | "TEL" | "PPD" | null;
                web?: {
                    ipAddress: string;
                    userAgent: string;
                } | null;
                tel?: {
                    /** @description Replies have it in the form in which it came. */
                    inboundPhoneNumber: string | {
                        countryCode?: string | null;
                        number: string;
                    };
                } | null;
            } | null;
        };
        SessionReply: {
            /**
             * Format: uri
             * @description Where the resource is read.
             */
            url: string;
            data: components["schemas"]["Session"];
        };
        SessionRequest: {
            customer?: components["schemas"]["Customer"] | null;
            /** @description The bill. PAYMENT and PAYMENT_WITH_WALLET need one. */
            payment?: components["schemas"]["Bill"] | null;
            config?: components["schemas"]["SessionConfig"] | null;
            appearance?: components["schemas"]["AppearanceInput"] | null;
            agent?: components["schemas"]["AgentInput"] | null;
            /** @description The saved method to preselect or display. */
            paymentMethod?: {
                /** Format: uuid */
                id: string;
            } | null;
        };
        SetupRequest: {
            paymentMethod: components["schemas"]["InlinePaymentMethod"];
            consent?: components["schemas"]["ConsentInput"] | null;
            customer: components["schemas"]["Customer"];
            agent?: components["schemas"]["AgentInput"] | null;
        };
        TestEvent: {
            /**
             * Format: uuid
             * @description The same on each delivery of this event, and equal to the webhook-id header.
             */
            id: string;
            /** @enum {string} */
            name: "TEST_EVENT";
            /** @description The X-Source of the call that began it, or of a later capture or cancellation that sent one. */
            source: string | null;
            /** Format: date-time */
            createdAt: string;
            payload: {
                /** Format: uuid */
                id: string;
            } & {
                [key: string]: unknown;
            };
        };
        /** @description An error of the token route, as RFC 6749 lays it out. */
        TokenError: {
            /** @enum {string} */
            error: "invalid_request" | "invalid_client" | "invalid_scope" | "unsupported_grant_type";
            error_description: string;
        };
        TokenPaymentRequest: {
            /** @description The total, in cents. */
            amount: number;
            /** @description Your id for this payment. A repeat moves no money, unless the payment has FAILED. Outer spaces make no difference. */
            merchantTransactionId: string;
            /** @description USD, in any letter case. */
            currencyCode?: string | null;
            description?: string | null;
            /** @description For the payer's statement: 1 to 10 letters, digits, spaces, dots or dashes, with at least one letter. */
            statementDescriptorSuffix?: string | null;
            /** @description Your own key-value pairs. Keep personal details out. */
            metadata?: {
                [key: string]: string | null;
            } | null;
            paymentDetails?: components["schemas"]["PaymentDetailsInput"] | null;
            /** @description What is paid for. The amounts must add up to amount, and the healthcare amounts follow from them. */
            lineItems?: components["schemas"]["LineItemRequest"][] | null;
            /**
             * @description Hold the money, and capture it later.
             * @default false
             */
            authorizeCard?: boolean | null;
            /**
             * @description Let the issuer approve less. Needs authorizeCard.
             * @default false
             */
            partialAuthorization?: boolean | null;
            customer?: components["schemas"]["Customer"] | null;
            agent?: components["schemas"]["AgentInput"] | null;
            consent?: components["schemas"]["ConsentInput"] | null;
            paymentAllocations: {
                amount: number;
                paymentMethod: components["schemas"]["InlinePaymentMethod"];
                /** @description True counts this card as an HSA/FSA card in this payment, as the saved mark does. */
                healthcareCard?: boolean | null;
            }[];
        };
        /** @description A method as it was when it was used. */
        UsedPaymentMethod: {
            /** @description Null for a method that was used once and not saved. */
            id: string | null;
            /** @enum {string} */
            type: "CARD" | "BANK_ACCOUNT";
            /** @enum {string} */
            paymentMethodType: "CARD" | "BANK_ACCOUNT";
            last4: string;
            cardBrand: string | null;
            nickname: string | null;
            vendorPaymentMethodId: string;
            paymentMethodDetails: {
                expiryMonth: number | null;
                expiryYear: number | null;
                nameOnCard: string | null;
                nameOnAccount: string | null;
                zipCode: string | null;
                bankName: string | null;
                accountType: string | null;
                /** @description APPLE_PAY or GOOGLE_PAY. */
                digitalWallet: string | null;
                manufacturerCard: boolean;
                /** @description The one medication that a manufacturer card is for. */
                cardCategories?: {
                    /** @enum {string} */
                    type: "MANUFACTURER_CARD";
                    medications: {
                        /** @description What the agent sees. */
                        label: string;
                        /** @description Your id for it. */
                        value: string;
                    }[];
                }[];
                healthcareCard: boolean;
            };
        };
        WalletSearchRequest: {
            customer: components["schemas"]["Customer"];
        };
        Warning: {
            /** @constant */
            code: "DUPLICATE_ENTRY";
            title: string;
            description: string;
        };
    };
    responses: never;
    parameters: {
        /** @description The merchant that the call is for. */
        "X-Merchant-Id": string;
        /** @description Your system's name, echoed as `source` in webhooks. */
        "X-Source": string;
        /** @description Checked if present, and otherwise unused. */
        "X-Upstream-Env": "dev" | "stage" | "test";
        /** @description The checkout session that the `user` token belongs to. */
        "X-Checkout-Id": string;
        /** @description Checked against the session's customer if present. */
        "X-Customer-Id": string;
        /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
        Prefer: string;
        /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
        "Idempotency-Key": string;
        /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
        "X-Request-Id": string;
        /** @description A W3C trace context, which is logged with the request. */
        traceparent: string;
    };
    requestBodies: never;
    headers: {
        /** @description Names this request in the gateway's log. A problem's `logref` is the same. */
        "X-Request-Id": string;
        /** @description Seconds to wait before the next try. */
        "Retry-After": number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    createToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @constant */
                    grant_type: "client_credentials";
                    /** @description Unless it is sent with HTTP Basic. */
                    client_id?: string;
                    /** @description Unless it is sent with HTTP Basic. */
                    client_secret?: string;
                    /** @description Separated by spaces. All the client's, if left out. CCG's names work too. */
                    scope?: string;
                };
            };
        };
        responses: {
            /** @description The token. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccessToken"];
                };
            };
            /** @description The grant type or a scope is missing or not allowed. */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenError"];
                };
            };
            /** @description The client id or secret is wrong, or the client is revoked. */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenError"];
                };
            };
            /** @description The body is too large. */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenError"];
                };
            };
            /** @description Too many wrong secrets have come from this address in the last minute. */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenError"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createSession: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SessionRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description conflicting-identifiers, method-unusable, amount-out-of-range, feature-off, transaction-conflict, idempotency-key-reused, attempts-used-up */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getSession: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                sessionId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getCheckout: {
        parameters: {
            query?: {
                /** @description Include the appearance. */
                init?: boolean;
            };
            header?: {
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                sessionId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CheckoutReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelSession: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                sessionId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-finished */
            409: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-expired */
            410: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createChildSession: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                sessionId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ChildSessionRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChildSessionReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-finished */
            409: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-expired */
            410: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description feature-off, idempotency-key-reused, attempts-used-up, wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPayments: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                /** @description Answers with that one payment, or 404. */
                merchantTransactionId?: string;
                /** @description One value, or several: repeated, or with commas. */
                status?: ("INITIATED" | "PENDING" | "AUTHORIZED" | "ACCEPTED" | "COMPLETED" | "FAILED" | "CANCELLED") | ("INITIATED" | "PENDING" | "AUTHORIZED" | "ACCEPTED" | "COMPLETED" | "FAILED" | "CANCELLED")[];
                /** @description One value, or several: repeated, or with commas. */
                customerId?: string | string[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page, or the one that merchantTransactionId names. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentList"] | components["schemas"]["PaymentReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createPayment: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PaymentRequest"] | components["schemas"]["CheckoutPaymentRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-finished */
            409: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-expired */
            410: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unknown-customer, conflicting-identifiers, method-unusable, cardholder-needed, bank-account-blocked, phone-consent-cannot-save, same-method-twice, bank-account-in-split, amount-out-of-range, above-eligible-amount, bill-balance, too-many-declines, feature-off, transaction-conflict, idempotency-key-reused, attempts-used-up, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createTokenPayment: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TokenPaymentRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unknown-customer, conflicting-identifiers, method-unusable, cardholder-needed, bank-account-blocked, phone-consent-cannot-save, same-method-twice, bank-account-in-split, amount-out-of-range, above-eligible-amount, bill-balance, too-many-declines, feature-off, transaction-conflict, idempotency-key-reused, attempts-used-up, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPayment: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelPaymentByUpdate: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CancelRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    capturePaymentByPost: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["CaptureRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description amount-out-of-range, idempotency-key-reused, wrong-state, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    capturePayment: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["CaptureRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description amount-out-of-range, wrong-state, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelPaymentByPost: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CancelRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description idempotency-key-reused, wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelPayment: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CancelRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listRefunds: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                /** @description Answers with that one refund, or 404. */
                merchantTransactionId?: string;
                /** @description One value, or several: repeated, or with commas. */
                paymentId?: string | string[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page, or the one that merchantTransactionId names. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefundList"] | components["schemas"]["RefundReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefundReply"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createRefund: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RefundRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefundReply"];
                };
            };
            /** @description invalid-request, unreadable-body, refund-refused, payment-not-refundable, duplicate-refund */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description conflicting-identifiers, feature-off, transaction-conflict, idempotency-key-reused, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getRefund: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                refundId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefundReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefundReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDisputes: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                /** @description One value, or several: repeated, or with commas. */
                paymentId?: string | string[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DisputeList"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getDispute: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                disputeId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DisputeReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPayouts: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                /** @description One value, or several: repeated, or with commas. */
                status?: ("PENDING" | "IN_TRANSIT" | "PAID" | "FAILED" | "CANCELLED") | ("PENDING" | "IN_TRANSIT" | "PAID" | "FAILED" | "CANCELLED")[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PayoutList"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPayout: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                payoutId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PayoutReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PayoutReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPayoutTransactions: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                payoutId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PayoutTransactionList"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description not-itemized */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listBills: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                reference?: string;
                /** @description One value, or several: repeated, or with commas. */
                status?: ("OPEN" | "PAID" | "VOID") | ("OPEN" | "PAID" | "VOID")[];
                /** @description One value, or several: repeated, or with commas. */
                customerId?: string | string[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PatientBillList"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    saveBill: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PatientBillRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PatientBillReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description conflicting-identifiers, bill-conflict, idempotency-key-reused, wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getBill: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                billId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PatientBillReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    voidBill: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                billId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PatientBillReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description idempotency-key-reused */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createBillSession: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                billId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PatientBillSessionRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description bill-balance, feature-off, idempotency-key-reused, wrong-state */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    importBills: {
        parameters: {
            query?: {
                /** @description `true` only checks the file. */
                dryRun?: "true" | "false";
                /** @description Makes each amount the balance on this day (2027-01-31, in the merchant's time zone) or at this time. A row's own asOf wins. */
                asOf?: string;
                /** @description The sheet to read, if several of a workbook's hold bills. */
                sheet?: string;
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "text/csv": string;
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillImportReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description import-refused */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    saveMethod: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SetupRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodSetupReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description conflicting-identifiers, method-unusable, bank-account-blocked, phone-consent-cannot-save, feature-off, idempotency-key-reused, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    saveCheckoutMethod: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CheckoutSetupRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodSetupReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-finished */
            409: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description session-expired */
            410: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unknown-customer, method-unusable, bank-account-blocked, phone-consent-cannot-save, feature-off, idempotency-key-reused, attempts-used-up, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getSetup: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description The checkout session that the `user` token belongs to. */
                "X-Checkout-Id"?: components["parameters"]["X-Checkout-Id"];
                /** @description Checked against the session's customer if present. */
                "X-Customer-Id"?: components["parameters"]["X-Customer-Id"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                setupId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodSetupReply"];
                };
            };
            /** @description The resource, which is still in progress. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodSetupReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    searchWallet: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. With another body it is a new request, or is refused under `Prefer: handling=strict`. */
                "Idempotency-Key"?: components["parameters"]["Idempotency-Key"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WalletSearchRequest"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /**
                         * Format: uri
                         * @description Where the resource is read.
                         */
                        url: string;
                        data: components["schemas"]["PaymentMethod"][];
                    };
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description conflicting-identifiers, idempotency-key-reused */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPaymentMethod: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentMethodId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deletePaymentMethod: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentMethodId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updatePaymentMethod: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                paymentMethodId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PaymentMethodEdit"];
            };
        };
        responses: {
            /** @description The resource as it now stands. */
            202: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PaymentMethodReply"];
                };
            };
            /** @description invalid-request, unreadable-body */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description body-too-large */
            413: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description method-unusable, feature-off, declined, processor-setup */
            422: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getCustomer: {
        parameters: {
            query?: never;
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path: {
                customerId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CustomerRecordReply"];
                };
            };
            /** @description invalid-request */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found, not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listEvents: {
        parameters: {
            query?: {
                /** @description The size of a page. */
                limit?: number;
                /** @description From a list's own links. */
                cursor?: string;
                /** @description createdAt for the oldest first. The default, -createdAt, gives the newest first. */
                sort?: "createdAt" | "-createdAt";
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdFrom?: string;
                /** @description A date alone means the start of that day in UTC, or for createdTo its end. */
                createdTo?: string;
                /** @description One value, or several: repeated, or with commas. */
                name?: ("PAYMENT_AUTHORIZED" | "PAYMENT_ACCEPTED" | "PAYMENT_SUCCEEDED" | "PAYMENT_FAILED" | "PAYMENT_CANCELED" | "REFUND_SUCCESS" | "REFUND_PARTIAL_SUCCESS" | "REFUND_FAILED" | "PAYMENT_METHOD_CREATED" | "PAYMENT_METHOD_UPDATED" | "PAYMENT_METHOD_DELETED" | "PAYMENT_METHOD_REPLACED" | "DISPUTE_INITIATED" | "DISPUTE_WON" | "DISPUTE_LOST" | "BILL_PAID" | "BILL_REOPENED" | "PAYOUT_PAID" | "PAYOUT_FAILED" | "TEST_EVENT") | ("PAYMENT_AUTHORIZED" | "PAYMENT_ACCEPTED" | "PAYMENT_SUCCEEDED" | "PAYMENT_FAILED" | "PAYMENT_CANCELED" | "REFUND_SUCCESS" | "REFUND_PARTIAL_SUCCESS" | "REFUND_FAILED" | "PAYMENT_METHOD_CREATED" | "PAYMENT_METHOD_UPDATED" | "PAYMENT_METHOD_DELETED" | "PAYMENT_METHOD_REPLACED" | "DISPUTE_INITIATED" | "DISPUTE_WON" | "DISPUTE_LOST" | "BILL_PAID" | "BILL_REOPENED" | "PAYOUT_PAID" | "PAYOUT_FAILED" | "TEST_EVENT")[];
            };
            header: {
                /** @description The merchant that the call is for. */
                "X-Merchant-Id": components["parameters"]["X-Merchant-Id"];
                /** @description Your system's name, echoed as `source` in webhooks. */
                "X-Source"?: components["parameters"]["X-Source"];
                /** @description Checked if present, and otherwise unused. */
                "X-Upstream-Env"?: components["parameters"]["X-Upstream-Env"];
                /** @description Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). `respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. `return=total-count` adds `totalCount` to a list. Any other is ignored. */
                Prefer?: components["parameters"]["Prefer"];
                /** @description Your id for this request. It is logged, and echoed as `X-Correlation-Id`. */
                "X-Request-Id"?: components["parameters"]["X-Request-Id"];
                /** @description A W3C trace context, which is logged with the request. */
                traceparent?: components["parameters"]["traceparent"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventList"];
                };
            };
            /** @description invalid-request, invalid-cursor */
            400: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description unauthorized */
            401: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description forbidden */
            403: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description merchant-not-found */
            404: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description rate-limited */
            429: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description internal */
            500: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description recovery-pending, unavailable */
            503: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getOpenApiDocument: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description An OpenAPI 3.1 document. */
            200: {
                headers: {
                    "X-Request-Id": components["headers"]["X-Request-Id"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    paymentEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PaymentEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    refundEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RefundEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    paymentMethodEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PaymentMethodEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    replacementEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReplacementEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    disputeEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DisputeEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    billEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PatientBillEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    payoutEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PayoutEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    testEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The event's id, the same on each delivery. */
                "webhook-id": string;
                /** @description When this delivery was sent, in Unix seconds. */
                "webhook-timestamp": string;
                /** @description `v1,` and the signature. While a secret is being rotated there are two, separated by a space. */
                "webhook-signature": string;
                /** @description If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` verify, or one from your own OAuth server. */
                Authorization?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TestEvent"];
            };
        };
        responses: {
            /** @description Received. After any other answer, or none, it is sent again. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
}
