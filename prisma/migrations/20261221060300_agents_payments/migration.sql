CREATE INDEX payments_by_agent ON payments ("merchantId", (agent ->> 'userId'), "createdAt") WHERE agent ->> 'userId' IS NOT NULL;
