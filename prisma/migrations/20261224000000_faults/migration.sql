-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "failure_fault" JSONB,
ADD COLUMN     "warning_faults" JSONB;

-- AlterTable
ALTER TABLE "unserved_trips" ADD COLUMN     "detail_fault" JSONB;

-- AlterTable
ALTER TABLE "webhook_deliveries" ADD COLUMN     "last_fault" JSONB;
