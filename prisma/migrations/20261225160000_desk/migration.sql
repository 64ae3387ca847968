-- AlterTable
ALTER TABLE "participants" ADD COLUMN     "employer_id" UUID;

-- AlterTable
ALTER TABLE "code_requests" ADD COLUMN     "is_for_admin" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "rides" ADD COLUMN     "employer_id" UUID,
ADD COLUMN     "home_zone" TEXT,
ADD COLUMN     "workplace_id" UUID;

-- AlterTable
ALTER TABLE "assignments" ADD COLUMN     "employer_id" UUID,
ADD COLUMN     "home_zone" TEXT,
ADD COLUMN     "workplace_id" UUID;

-- AlterTable
ALTER TABLE "unserved_trips" ADD COLUMN     "employer_id" UUID,
ADD COLUMN     "home_zone" TEXT,
ADD COLUMN     "workplace_id" UUID;

-- CreateTable
CREATE TABLE "employers" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "name" TEXT NOT NULL,
    "sender" TEXT NOT NULL,

    CONSTRAINT "employers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "workplaces" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "employer_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "address" TEXT,
    "removed_at" TIMESTAMPTZ(3),

    CONSTRAINT "workplaces_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "admins" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "email" TEXT NOT NULL,
    "invited_at" TIMESTAMPTZ(3) NOT NULL,
    "signed_in_at" TIMESTAMPTZ(3),

    CONSTRAINT "admins_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "admin_sessions" (
    "hash" TEXT NOT NULL,
    "admin_id" UUID NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "admin_sessions_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "announcements" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "text" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "recipient_ids" UUID[],
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "announcements_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "kept_cars" (
    "lineage_id" UUID NOT NULL,
    "trip_id" UUID NOT NULL,
    "kept_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "kept_cars_pkey" PRIMARY KEY ("lineage_id","trip_id")
);

-- CreateTable
CREATE TABLE "map_pieces" (
    "upload_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "map_pieces_pkey" PRIMARY KEY ("upload_id","number")
);

-- CreateIndex
CREATE UNIQUE INDEX "employers_name_key" ON "employers"("name");

-- CreateIndex
CREATE UNIQUE INDEX "employers_sender_key" ON "employers"("sender");

-- CreateIndex
CREATE INDEX "workplaces_employer_id_idx" ON "workplaces"("employer_id");

-- CreateIndex
CREATE UNIQUE INDEX "admins_email_key" ON "admins"("email");

-- CreateIndex
CREATE INDEX "admin_sessions_admin_id_idx" ON "admin_sessions"("admin_id");

-- CreateIndex
CREATE INDEX "announcements_date_idx" ON "announcements"("date");

-- CreateIndex
CREATE INDEX "participants_employer_id_idx" ON "participants"("employer_id");

-- AddForeignKey
ALTER TABLE "participants" ADD CONSTRAINT "participants_employer_id_fkey" FOREIGN KEY ("employer_id") REFERENCES "employers"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "workplaces" ADD CONSTRAINT "workplaces_employer_id_fkey" FOREIGN KEY ("employer_id") REFERENCES "employers"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "admin_sessions" ADD CONSTRAINT "admin_sessions_admin_id_fkey" FOREIGN KEY ("admin_id") REFERENCES "admins"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "kept_cars" ADD CONSTRAINT "kept_cars_lineage_id_fkey" FOREIGN KEY ("lineage_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Each sender that is not another system was an employer, and its next file must find its people.
INSERT INTO employers (name, sender)
SELECT sender, sender FROM (SELECT sender FROM participants UNION SELECT sender FROM aliases) AS senders
WHERE sender <> '' AND sender NOT IN (SELECT name FROM api_keys);

UPDATE participants p SET employer_id = e.id FROM employers e WHERE e.sender = p.sender;
UPDATE participants p SET employer_id = e.id FROM aliases a JOIN employers e USING (sender)
WHERE a.participant_id = p.id AND p.employer_id IS NULL;

UPDATE rides SET employer_id = p.employer_id FROM participants p WHERE p.id = participant_id AND p.employer_id IS NOT NULL AND until_version IS NULL;
UPDATE assignments SET employer_id = p.employer_id FROM participants p WHERE p.id = participant_id AND p.employer_id IS NOT NULL AND until_version IS NULL;
UPDATE unserved_trips SET employer_id = p.employer_id FROM participants p WHERE p.id = participant_id AND p.employer_id IS NOT NULL AND until_version IS NULL;

-- A trip home sets out from work, so its home is in the zone of its trip out.
CREATE TEMPORARY TABLE home_zones AS
SELECT t.id AS trip_id, o.zone FROM trips t JOIN (
  SELECT trip_id, zone FROM rides WHERE in_history
  UNION ALL SELECT trip_id, zone FROM assignments WHERE in_history
  UNION ALL SELECT trip_id, zone FROM unserved_trips WHERE in_history) AS o ON o.trip_id = t.outbound_id;
UPDATE rides o SET home_zone = h.zone FROM home_zones h WHERE h.trip_id = o.trip_id AND in_history;
UPDATE assignments o SET home_zone = h.zone FROM home_zones h WHERE h.trip_id = o.trip_id AND in_history;
UPDATE unserved_trips o SET home_zone = h.zone FROM home_zones h WHERE h.trip_id = o.trip_id AND in_history;
DROP TABLE home_zones;
