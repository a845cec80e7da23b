CREATE TABLE "bill_import_layouts" (
    "merchantId" UUID NOT NULL,
    "layouts" JSONB NOT NULL,

    CONSTRAINT "bill_import_layouts_pkey" PRIMARY KEY ("merchantId")
);

ALTER TABLE "bill_import_layouts" ADD CONSTRAINT "bill_import_layouts_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
