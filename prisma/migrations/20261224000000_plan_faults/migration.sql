-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "failure_fault" JSONB,
ADD COLUMN     "warning_faults" JSONB;
