-- What Prisma's schema cannot say.

CREATE INDEX patient_bills_by_reference ON patient_bills (lower(reference));
CREATE INDEX patient_bills_search ON patient_bills USING gin (search_terms("patientName", email)) WITH (gin_pending_list_limit = 512);
