-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "trip_role" AS ENUM ('driver', 'passenger');

-- CreateEnum
CREATE TYPE "access_mode" AS ENUM ('walk', 'bike', 'car');

-- CreateEnum
CREATE TYPE "plan_state" AS ENUM ('queued', 'running', 'draft', 'published', 'superseded', 'cancelled', 'failed');

-- CreateEnum
CREATE TYPE "delivery_state" AS ENUM ('pending', 'delivered', 'failed');

-- CreateTable
CREATE TABLE "participants" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "sender" TEXT NOT NULL DEFAULT '',
    "subject" TEXT,
    "name" TEXT,
    "phone" TEXT,
    "car_description" TEXT,
    "shares_phone" BOOLEAN NOT NULL DEFAULT false,
    "lists_rides" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "erased_at" TIMESTAMPTZ(3),

    CONSTRAINT "participants_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "meeting_points" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "code" TEXT,
    "name" TEXT NOT NULL,
    "zone" TEXT,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "retired_at" TIMESTAMPTZ(3),

    CONSTRAINT "meeting_points_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "commutes" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "participant_id" UUID NOT NULL,
    "client_id" TEXT,
    "weekdays" INTEGER[],
    "first_date" DATE NOT NULL,
    "last_date" DATE,
    "skipped_dates" DATE[],
    "wish" JSONB NOT NULL,
    "home_wish" JSONB,
    "filled_until" DATE,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "cancelled_at" TIMESTAMPTZ(3),

    CONSTRAINT "commutes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trips" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "participant_id" UUID NOT NULL,
    "date" DATE NOT NULL,
    "role" "trip_role" NOT NULL,
    "origin_lat" DOUBLE PRECISION NOT NULL,
    "origin_lon" DOUBLE PRECISION NOT NULL,
    "origin_label" TEXT,
    "origin_meeting_point_id" UUID,
    "destination_lat" DOUBLE PRECISION NOT NULL,
    "destination_lon" DOUBLE PRECISION NOT NULL,
    "destination_label" TEXT,
    "destination_meeting_point_id" UUID,
    "earliest_arrival" INTEGER NOT NULL,
    "latest_arrival" INTEGER NOT NULL,
    "max_travel_minutes" INTEGER,
    "seats" INTEGER NOT NULL,
    "max_access_minutes" INTEGER NOT NULL,
    "access_mode" "access_mode" NOT NULL,
    "pickup_at_origin" BOOLEAN NOT NULL,
    "dropoff_at_meeting_point" BOOLEAN NOT NULL,
    "client_id" TEXT,
    "sender" TEXT,
    "sender_trip_id" TEXT,
    "commute_id" UUID,
    "outbound_id" UUID,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "is_anonymised" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "changed_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "cancelled_at" TIMESTAMPTZ(3),

    CONSTRAINT "trips_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plans" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "date" DATE NOT NULL,
    "version" INTEGER NOT NULL,
    "state" "plan_state" NOT NULL,
    "lineage_id" UUID,
    "time_limit_seconds" INTEGER,
    "publishes" BOOLEAN NOT NULL DEFAULT false,
    "replaces" BOOLEAN NOT NULL DEFAULT false,
    "is_scheduled" BOOLEAN NOT NULL DEFAULT false,
    "is_demo" BOOLEAN NOT NULL DEFAULT false,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "heartbeat_at" TIMESTAMPTZ(3),
    "progress" JSONB,
    "failure" TEXT,
    "served" INTEGER,
    "driver_seconds" INTEGER,
    "bound_served" INTEGER,
    "bound_driver_seconds" INTEGER,
    "totals" JSONB,
    "warnings" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "travel_source" TEXT,
    "settings" JSONB,
    "trip_revisions" INTEGER,
    "problem_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finished_at" TIMESTAMPTZ(3),
    "published_at" TIMESTAMPTZ(3),

    CONSTRAINT "plans_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "problems" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "date" DATE NOT NULL,
    "base_id" UUID,
    "changes" JSONB NOT NULL,
    "leg_blocks" TEXT[],
    "is_withheld" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "problems_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "problem_legs" (
    "date" DATE NOT NULL,
    "hash" TEXT NOT NULL,
    "block" BYTEA NOT NULL,

    CONSTRAINT "problem_legs_pkey" PRIMARY KEY ("date","hash")
);

-- CreateTable
CREATE TABLE "rides" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "date" DATE NOT NULL,
    "lineage_id" UUID NOT NULL,
    "from_version" INTEGER NOT NULL,
    "until_version" INTEGER,
    "in_history" BOOLEAN NOT NULL DEFAULT false,
    "trip_id" UUID NOT NULL,
    "trip_revision" INTEGER NOT NULL,
    "participant_id" UUID NOT NULL,
    "zone" TEXT,
    "arrival_hour" SMALLINT NOT NULL,
    "alone_metres" INTEGER NOT NULL,
    "driven_metres" INTEGER NOT NULL,
    "extra_seconds" INTEGER NOT NULL,
    "free_seats" INTEGER NOT NULL,
    "departure" TIMESTAMPTZ(3) NOT NULL,
    "arrival" TIMESTAMPTZ(3) NOT NULL,
    "origin_lat" DOUBLE PRECISION NOT NULL,
    "origin_lon" DOUBLE PRECISION NOT NULL,
    "origin_label" TEXT,
    "origin_meeting_point_id" UUID,
    "destination_lat" DOUBLE PRECISION NOT NULL,
    "destination_lon" DOUBLE PRECISION NOT NULL,
    "destination_label" TEXT,
    "destination_meeting_point_id" UUID,
    "path" JSONB,

    CONSTRAINT "rides_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "assignments" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "date" DATE NOT NULL,
    "lineage_id" UUID NOT NULL,
    "from_version" INTEGER NOT NULL,
    "until_version" INTEGER,
    "in_history" BOOLEAN NOT NULL DEFAULT false,
    "trip_id" UUID NOT NULL,
    "trip_revision" INTEGER NOT NULL,
    "participant_id" UUID NOT NULL,
    "zone" TEXT,
    "arrival_hour" SMALLINT NOT NULL,
    "alone_metres" INTEGER NOT NULL,
    "driven_metres" INTEGER NOT NULL,
    "extra_seconds" INTEGER NOT NULL,
    "access_seconds" INTEGER,
    "ride_id" UUID NOT NULL,
    "driver_id" UUID NOT NULL,
    "departure" TIMESTAMPTZ(3) NOT NULL,
    "arrival" TIMESTAMPTZ(3) NOT NULL,
    "promised_pickup_time" TIMESTAMPTZ(3) NOT NULL,
    "pickup_order" SMALLINT NOT NULL,
    "pickup_time" TIMESTAMPTZ(3) NOT NULL,
    "pickup_location" TEXT NOT NULL,
    "pickup_lat" DOUBLE PRECISION NOT NULL,
    "pickup_lon" DOUBLE PRECISION NOT NULL,
    "pickup_label" TEXT,
    "pickup_meeting_point_id" UUID,
    "dropoff_order" SMALLINT NOT NULL,
    "dropoff_time" TIMESTAMPTZ(3) NOT NULL,
    "dropoff_location" TEXT NOT NULL,
    "dropoff_lat" DOUBLE PRECISION NOT NULL,
    "dropoff_lon" DOUBLE PRECISION NOT NULL,
    "dropoff_label" TEXT,
    "dropoff_meeting_point_id" UUID,

    CONSTRAINT "assignments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "unserved_trips" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "date" DATE NOT NULL,
    "lineage_id" UUID NOT NULL,
    "from_version" INTEGER NOT NULL,
    "until_version" INTEGER,
    "in_history" BOOLEAN NOT NULL DEFAULT false,
    "trip_id" UUID NOT NULL,
    "trip_revision" INTEGER NOT NULL,
    "participant_id" UUID NOT NULL,
    "zone" TEXT,
    "arrival_hour" SMALLINT NOT NULL,
    "alone_metres" INTEGER NOT NULL,
    "driven_metres" INTEGER NOT NULL,
    "role" "trip_role" NOT NULL,
    "reason" TEXT NOT NULL,
    "detail" TEXT,

    CONSTRAINT "unserved_trips_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "impact_cells" (
    "id" BIGSERIAL NOT NULL,
    "date" DATE NOT NULL,
    "arrival_hour" SMALLINT NOT NULL,
    "zone" TEXT,
    "meeting_point_id" UUID,
    "reason" TEXT,
    "people" UUID[],
    "drivers" INTEGER NOT NULL,
    "passengers" INTEGER NOT NULL,
    "served" INTEGER NOT NULL,
    "meeting_point_users" INTEGER NOT NULL,
    "alone_metres" DOUBLE PRECISION NOT NULL,
    "driven_metres" DOUBLE PRECISION NOT NULL,
    "driver_metres" DOUBLE PRECISION NOT NULL,
    "driver_extra_seconds" INTEGER NOT NULL,
    "passenger_extra_seconds" INTEGER NOT NULL,
    "access_seconds" INTEGER NOT NULL,

    CONSTRAINT "impact_cells_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "events" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "number" BIGSERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "participant_id" UUID,
    "data" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_endpoints" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "event_types" TEXT[],
    "is_enabled" BOOLEAN NOT NULL DEFAULT true,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" BIGSERIAL NOT NULL,
    "endpoint_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,
    "state" "delivery_state" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "next_attempt_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_attempt_at" TIMESTAMPTZ(3),
    "last_outcome" TEXT,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "scopes" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "admin_log" (
    "id" BIGSERIAL NOT NULL,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "details" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "admin_log_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "installation_values" (
    "name" TEXT NOT NULL,
    "value" JSONB NOT NULL,

    CONSTRAINT "installation_values_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "cached_points" (
    "id" SERIAL NOT NULL,
    "source" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "snap_metres" DOUBLE PRECISION,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cached_points_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cached_legs" (
    "id" BIGSERIAL NOT NULL,
    "point_id" INTEGER NOT NULL,
    "block" BYTEA NOT NULL,

    CONSTRAINT "cached_legs_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "participants_sender_subject_key" ON "participants"("sender", "subject");

-- CreateIndex
CREATE UNIQUE INDEX "meeting_points_code_key" ON "meeting_points"("code");

-- CreateIndex
CREATE INDEX "meeting_points_name_id_idx" ON "meeting_points"("name", "id");

-- CreateIndex
CREATE UNIQUE INDEX "commutes_participant_id_client_id_key" ON "commutes"("participant_id", "client_id");

-- CreateIndex
CREATE UNIQUE INDEX "trips_outbound_id_key" ON "trips"("outbound_id");

-- CreateIndex
CREATE INDEX "trips_date_id_idx" ON "trips"("date", "id");

-- CreateIndex
CREATE INDEX "trips_participant_id_date_idx" ON "trips"("participant_id", "date");

-- CreateIndex
CREATE INDEX "trips_commute_id_date_idx" ON "trips"("commute_id", "date");

-- CreateIndex
CREATE UNIQUE INDEX "trips_participant_id_client_id_key" ON "trips"("participant_id", "client_id");

-- CreateIndex
CREATE UNIQUE INDEX "trips_sender_sender_trip_id_date_key" ON "trips"("sender", "sender_trip_id", "date");

-- CreateIndex
CREATE INDEX "plans_problem_id_idx" ON "plans"("problem_id");

-- CreateIndex
CREATE UNIQUE INDEX "plans_date_version_key" ON "plans"("date", "version");

-- CreateIndex
CREATE INDEX "problems_date_idx" ON "problems"("date");

-- CreateIndex
CREATE INDEX "problems_base_id_idx" ON "problems"("base_id");

-- CreateIndex
CREATE INDEX "rides_lineage_id_id_idx" ON "rides"("lineage_id", "id");

-- CreateIndex
CREATE INDEX "rides_trip_id_idx" ON "rides"("trip_id");

-- CreateIndex
CREATE INDEX "assignments_lineage_id_id_idx" ON "assignments"("lineage_id", "id");

-- CreateIndex
CREATE INDEX "assignments_trip_id_idx" ON "assignments"("trip_id");

-- CreateIndex
CREATE INDEX "assignments_ride_id_idx" ON "assignments"("ride_id");

-- CreateIndex
CREATE INDEX "unserved_trips_lineage_id_id_idx" ON "unserved_trips"("lineage_id", "id");

-- CreateIndex
CREATE INDEX "unserved_trips_trip_id_idx" ON "unserved_trips"("trip_id");

-- CreateIndex
CREATE INDEX "impact_cells_date_idx" ON "impact_cells"("date");

-- CreateIndex
CREATE UNIQUE INDEX "events_number_key" ON "events"("number");

-- CreateIndex
CREATE INDEX "events_participant_id_number_idx" ON "events"("participant_id", "number");

-- CreateIndex
CREATE INDEX "events_date_idx" ON "events"("date");

-- CreateIndex
CREATE INDEX "webhook_deliveries_endpoint_id_id_idx" ON "webhook_deliveries"("endpoint_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_event_id_idx" ON "webhook_deliveries"("event_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE UNIQUE INDEX "cached_points_key_source_key" ON "cached_points"("key", "source");

-- CreateIndex
CREATE INDEX "cached_legs_point_id_idx" ON "cached_legs"("point_id");

-- AddForeignKey
ALTER TABLE "commutes" ADD CONSTRAINT "commutes_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_commute_id_fkey" FOREIGN KEY ("commute_id") REFERENCES "commutes"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_outbound_id_fkey" FOREIGN KEY ("outbound_id") REFERENCES "trips"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_problem_id_fkey" FOREIGN KEY ("problem_id") REFERENCES "problems"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "problems" ADD CONSTRAINT "problems_base_id_fkey" FOREIGN KEY ("base_id") REFERENCES "problems"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rides" ADD CONSTRAINT "rides_lineage_id_fkey" FOREIGN KEY ("lineage_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rides" ADD CONSTRAINT "rides_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "assignments" ADD CONSTRAINT "assignments_lineage_id_fkey" FOREIGN KEY ("lineage_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "assignments" ADD CONSTRAINT "assignments_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "assignments" ADD CONSTRAINT "assignments_ride_id_fkey" FOREIGN KEY ("ride_id") REFERENCES "rides"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "unserved_trips" ADD CONSTRAINT "unserved_trips_lineage_id_fkey" FOREIGN KEY ("lineage_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "unserved_trips" ADD CONSTRAINT "unserved_trips_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_endpoint_id_fkey" FOREIGN KEY ("endpoint_id") REFERENCES "webhook_endpoints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_event_id_fkey" FOREIGN KEY ("event_id") REFERENCES "events"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cached_legs" ADD CONSTRAINT "cached_legs_point_id_fkey" FOREIGN KEY ("point_id") REFERENCES "cached_points"("id") ON DELETE CASCADE ON UPDATE CASCADE;
