-- CreateEnum
CREATE TYPE "message_state" AS ENUM ('pending', 'sent', 'failed', 'dropped');

-- AlterTable
ALTER TABLE "participants" ADD COLUMN     "calendar_salt" TEXT,
ADD COLUMN     "email" TEXT,
ADD COLUMN     "joined_at" TIMESTAMPTZ(3),
ADD COLUMN     "language" TEXT,
ADD COLUMN     "mailed_kinds" TEXT[] DEFAULT ARRAY['ride', 'change', 'lost']::TEXT[],
ADD COLUMN     "pushed_kinds" TEXT[] DEFAULT ARRAY['ride', 'change', 'lost', 'reminder']::TEXT[];

-- AlterTable
ALTER TABLE "assignments" ADD COLUMN     "dropoff_metres" INTEGER,
ADD COLUMN     "pickup_metres" INTEGER;

-- AlterTable
ALTER TABLE "impact_cells" ADD COLUMN     "confirmed" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "denied" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "aliases" (
    "sender" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "participant_id" UUID NOT NULL,

    CONSTRAINT "aliases_pkey" PRIMARY KEY ("sender","subject")
);

-- CreateTable
CREATE TABLE "sessions" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "participant_id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "used_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "code_requests" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "email" TEXT NOT NULL,
    "language" TEXT NOT NULL,
    "confirmer" TEXT,
    "guesses" INTEGER NOT NULL DEFAULT 0,
    "is_used" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "code_requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "email" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "locations" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "participant_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "label" TEXT,
    "meeting_point_id" UUID,
    "saved_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "locations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "push_devices" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "participant_id" UUID NOT NULL,
    "session_id" UUID,
    "endpoint" TEXT NOT NULL,
    "p256dh" TEXT NOT NULL,
    "auth" TEXT NOT NULL,
    "saved_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "push_devices_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "messages" (
    "id" BIGSERIAL NOT NULL,
    "channel" TEXT NOT NULL,
    "recipient" UUID NOT NULL,
    "participant_id" UUID,
    "kind" TEXT NOT NULL,
    "topic" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "trip_id" UUID,
    "state" "message_state" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "next_attempt_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "leased_until" TIMESTAMPTZ(3),
    "digest" TEXT,
    "last_fault" JSONB,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sent_at" TIMESTAMPTZ(3),

    CONSTRAINT "messages_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "demo_mail" (
    "id" BIGSERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "demo_mail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trip_reports" (
    "trip_id" UUID NOT NULL,
    "late_minutes" INTEGER,
    "set_off_at" TIMESTAMPTZ(3),
    "took_place" BOOLEAN,

    CONSTRAINT "trip_reports_pkey" PRIMARY KEY ("trip_id")
);

-- CreateIndex
CREATE INDEX "aliases_participant_id_idx" ON "aliases"("participant_id");

-- CreateIndex
CREATE UNIQUE INDEX "sessions_hash_key" ON "sessions"("hash");

-- CreateIndex
CREATE INDEX "sessions_participant_id_idx" ON "sessions"("participant_id");

-- CreateIndex
CREATE INDEX "code_requests_email_idx" ON "code_requests"("email");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_email_key" ON "invitations"("email");

-- CreateIndex
CREATE INDEX "locations_participant_id_idx" ON "locations"("participant_id");

-- CreateIndex
CREATE UNIQUE INDEX "push_devices_endpoint_key" ON "push_devices"("endpoint");

-- CreateIndex
CREATE INDEX "push_devices_participant_id_idx" ON "push_devices"("participant_id");

-- CreateIndex
CREATE INDEX "push_devices_session_id_idx" ON "push_devices"("session_id");

-- CreateIndex
CREATE INDEX "messages_recipient_topic_idx" ON "messages"("recipient", "topic");

-- CreateIndex
CREATE INDEX "messages_participant_id_idx" ON "messages"("participant_id");

-- CreateIndex
CREATE INDEX "messages_date_idx" ON "messages"("date");

-- CreateIndex
CREATE UNIQUE INDEX "participants_email_key" ON "participants"("email");

-- AddForeignKey
ALTER TABLE "aliases" ADD CONSTRAINT "aliases_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "locations" ADD CONSTRAINT "locations_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "push_devices" ADD CONSTRAINT "push_devices_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "push_devices" ADD CONSTRAINT "push_devices_session_id_fkey" FOREIGN KEY ("session_id") REFERENCES "sessions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trip_reports" ADD CONSTRAINT "trip_reports_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX messages_pending ON messages (channel, recipient, id) WHERE state = 'pending';
CREATE UNIQUE INDEX messages_one_reminder ON messages (recipient, topic) WHERE kind = 'reminder';
