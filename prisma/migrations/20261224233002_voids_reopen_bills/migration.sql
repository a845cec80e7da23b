-- An agent voids a payment that was a mistake, to take it again. So a void's refund is no credit, and the money is owed
-- again. Its merchantTransactionId tells it from other refunds (see server/backoffice/corrections/void.ts).
CREATE OR REPLACE FUNCTION count_reversal() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  bill uuid := (SELECT "billId" FROM payments WHERE id = NEW."paymentId");
  no_credit integer;
BEGIN
  IF bill IS NULL THEN RETURN NULL; END IF;
  SELECT least(-NEW.amount, "overpaidAmount") INTO no_credit FROM patient_bills WHERE id = bill FOR NO KEY UPDATE;
  IF EXISTS (SELECT FROM refunds WHERE id = NEW."refundId" AND "merchantTransactionId" = 'void-' || NEW."paymentId") THEN
    no_credit := -NEW.amount;
  END IF;
  IF NEW.kind = 'REFUND' AND no_credit > 0 THEN
    INSERT INTO overpayment_refunds VALUES (NEW."refundId", NEW."allocationId", no_credit) ON CONFLICT DO NOTHING;
  END IF;
  PERFORM recount_bill(bill, NEW."createdAt");
  RETURN NULL;
END
$$;
