-- A new value can't be used in the transaction that adds it.
ALTER TYPE "Measure" ADD VALUE 'MOVEMENT';
