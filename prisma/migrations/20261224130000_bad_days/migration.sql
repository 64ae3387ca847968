-- AlterTable
ALTER TABLE "meeting_points" ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "trips" ADD COLUMN     "own_choices" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "places_revision" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "meeting_point_revisions" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "rides" ADD COLUMN     "is_cancelled" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "erasure_marks" (
    "hash" TEXT NOT NULL,
    "next_id" UUID NOT NULL DEFAULT gen_random_uuid(),

    CONSTRAINT "erasure_marks_pkey" PRIMARY KEY ("hash")
);

-- Coming plans are mended for the meeting points that are retired already.
UPDATE meeting_points SET revision = 1 WHERE retired_at IS NOT NULL;

-- A draft from before may have one person on two trips at once, so it is mended before it is published.
UPDATE plans SET trip_revisions = -1 WHERE state = 'draft';

-- What a change was is not known, so it is taken to have been of places.
UPDATE trips SET places_revision = revision WHERE revision > 1 AND NOT is_anonymised;

-- A change used to have no bearing on a ride that had set off. Those that are over stay as they were driven.
UPDATE rides o SET trip_revision = t.revision FROM trips t
WHERE t.id = o.trip_id AND t.date = o.date AND t.cancelled_at IS NULL AND in_history AND arrival < now() AND trip_revision <> t.revision;
UPDATE assignments o SET trip_revision = t.revision FROM trips t
WHERE t.id = o.trip_id AND t.date = o.date AND t.cancelled_at IS NULL AND in_history AND arrival < now() AND trip_revision <> t.revision;

-- A commute's trips that were cancelled on a day that it runs, or that differ from it, were chosen one by one.
WITH days AS (
  SELECT t.id, t.cancelled_at, t.outbound_id, CASE WHEN t.outbound_id IS NULL THEN c.wish ELSE c.home_wish END AS given,
    jsonb_strip_nulls(jsonb_build_object(
      'role', role, 'seats', seats, 'earliestArrival', earliest_arrival, 'latestArrival', latest_arrival,
      'origin', jsonb_build_object('lat', origin_lat, 'lon', origin_lon, 'label', origin_label, 'meetingPointId', origin_meeting_point_id),
      'destination', jsonb_build_object('lat', destination_lat, 'lon', destination_lon, 'label', destination_label, 'meetingPointId', destination_meeting_point_id),
      'maxTravelMinutes', max_travel_minutes, 'maxAccessMinutes', max_access_minutes, 'accessMode', access_mode,
      'pickupAtOrigin', pickup_at_origin, 'dropoffAtMeetingPoint', dropoff_at_meeting_point)) AS own
  FROM trips t JOIN commutes c ON c.id = t.commute_id
  WHERE NOT is_anonymised AND c.cancelled_at IS NULL AND date BETWEEN first_date AND coalesce(last_date, date)
    AND extract(isodow FROM date) = ANY (weekdays) AND date <> ALL (coalesce(skipped_dates, '{}'))
), groups (fields) AS (
  VALUES ('{role,seats}'::text[]), ('{earliestArrival,latestArrival}'), ('{origin}'), ('{destination}'), ('{maxTravelMinutes}'),
    ('{maxAccessMinutes}'), ('{accessMode}'), ('{pickupAtOrigin}'), ('{dropoffAtMeetingPoint}')
), chosen AS (
  SELECT id, CASE
    WHEN given IS NULL THEN CASE WHEN cancelled_at IS NULL THEN '{added,earliestArrival,latestArrival}' ELSE '{}'::text[] END
    WHEN cancelled_at IS NOT NULL THEN '{cancelled}'
    ELSE ARRAY(SELECT unnest(fields) FROM groups WHERE EXISTS (SELECT FROM unnest(fields) AS f WHERE own -> f IS DISTINCT FROM given -> f))
  END AS choices FROM days
)
UPDATE trips SET own_choices = choices FROM chosen WHERE chosen.id = trips.id AND choices <> '{}';

-- A file never cancels.
UPDATE trips SET own_choices = '{cancelled}' WHERE sender IS NOT NULL AND cancelled_at IS NOT NULL;
