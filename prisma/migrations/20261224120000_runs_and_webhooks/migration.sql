-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "handed_back" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "webhook_endpoints" ADD COLUMN     "old_secret" TEXT,
ADD COLUMN     "old_secret_until" TIMESTAMPTZ(3),
ADD COLUMN     "rests_until" TIMESTAMPTZ(3);
