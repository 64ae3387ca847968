-- AlterEnum
ALTER TYPE "trip_role" ADD VALUE 'either';

-- AlterTable
ALTER TABLE "trips" ADD COLUMN     "both_ways_only" BOOLEAN,
ADD COLUMN     "company_revision" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "dropoff_at_destination" BOOLEAN,
ADD COLUMN     "earliest_departure" INTEGER,
ADD COLUMN     "is_arrival_open" BOOLEAN,
ADD COLUMN     "latest_departure" INTEGER,
ADD COLUMN     "pickup_at_meeting_point" BOOLEAN;

-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "bound_unserved" INTEGER;

-- AlterTable
ALTER TABLE "assignments" ADD COLUMN     "is_urgent" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "unserved_trips" ADD COLUMN     "is_stranded" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "impact_cells" ADD COLUMN     "cars" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "cars_saved" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "avoidances" (
    "participant_id" UUID NOT NULL,
    "avoided_id" UUID NOT NULL,

    CONSTRAINT "avoidances_pkey" PRIMARY KEY ("participant_id","avoided_id")
);

-- CreateIndex
CREATE INDEX "avoidances_avoided_id_idx" ON "avoidances"("avoided_id");

-- AddForeignKey
ALTER TABLE "avoidances" ADD CONSTRAINT "avoidances_participant_id_fkey" FOREIGN KEY ("participant_id") REFERENCES "participants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "avoidances" ADD CONSTRAINT "avoidances_avoided_id_fkey" FOREIGN KEY ("avoided_id") REFERENCES "participants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The figures that are stored counted a car for each trip.
UPDATE impact_cells SET cars = drivers + passengers, cars_saved = served;

ALTER TABLE trips ADD CONSTRAINT trips_departure_window CHECK (earliest_departure <= latest_departure);
