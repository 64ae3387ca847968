-- What Prisma's schema language cannot say.

CREATE UNIQUE INDEX plans_one_published_a_date ON plans (date) WHERE state = 'published';
CREATE UNIQUE INDEX plans_one_scheduled_a_date ON plans (date) WHERE is_scheduled;
CREATE INDEX plans_unfinished ON plans (state) WHERE state IN ('queued', 'running');

CREATE UNIQUE INDEX rides_driver_once_in_a_plan ON rides (lineage_id, trip_id) WHERE until_version IS NULL;
CREATE UNIQUE INDEX assignments_passenger_once_in_a_plan ON assignments (lineage_id, trip_id) WHERE until_version IS NULL;
CREATE UNIQUE INDEX unserved_trips_once_in_a_plan ON unserved_trips (lineage_id, trip_id) WHERE until_version IS NULL;

-- History is read in the order of (date, id), under one filter or none.
CREATE INDEX rides_history ON rides (date, id) WHERE in_history;
CREATE INDEX rides_history_by_participant ON rides (participant_id, date, id) WHERE in_history;
CREATE INDEX rides_history_by_zone ON rides (zone, date, id) WHERE in_history;
CREATE INDEX assignments_history ON assignments (date, id) WHERE in_history;
CREATE INDEX assignments_history_by_participant ON assignments (participant_id, date, id) WHERE in_history;
CREATE INDEX assignments_history_by_driver ON assignments (driver_id, date, id) WHERE in_history;
CREATE INDEX assignments_history_by_zone ON assignments (zone, date, id) WHERE in_history;
CREATE INDEX assignments_history_by_pickup ON assignments (pickup_meeting_point_id, date, id) WHERE in_history;
CREATE INDEX assignments_history_by_dropoff ON assignments (dropoff_meeting_point_id, date, id) WHERE in_history;
CREATE INDEX unserved_trips_history ON unserved_trips (date, id) WHERE in_history;
CREATE INDEX unserved_trips_history_by_participant ON unserved_trips (participant_id, date, id) WHERE in_history;

CREATE INDEX trips_with_addresses ON trips (date) WHERE NOT is_anonymised;
CREATE INDEX webhook_deliveries_due ON webhook_deliveries (endpoint_id, next_attempt_at) WHERE state = 'pending';

ALTER TABLE trips
  ADD CONSTRAINT trips_window CHECK (earliest_arrival <= latest_arrival),
  ADD CONSTRAINT trips_seats CHECK (seats BETWEEN 0 AND 8),
  ADD CONSTRAINT trips_coordinates CHECK (
    abs(origin_lat) <= 90 AND abs(origin_lon) <= 180 AND abs(destination_lat) <= 90 AND abs(destination_lon) <= 180
  );
ALTER TABLE meeting_points ADD CONSTRAINT meeting_points_coordinates CHECK (abs(lat) <= 90 AND abs(lon) <= 180);
ALTER TABLE rides
  ADD CONSTRAINT rides_times CHECK (departure <= arrival),
  ADD CONSTRAINT rides_seats CHECK (free_seats >= 0);
ALTER TABLE assignments ADD CONSTRAINT assignments_times CHECK (pickup_time <= dropoff_time);

-- What stands in for a private place: the nearest meeting point or, where there is none, a point within about 5 km.
CREATE FUNCTION public_place(at_lat float8, at_lon float8)
RETURNS TABLE (lat float8, lon float8, label text, meeting_point_id uuid)
LANGUAGE sql STABLE AS $$
  (
    SELECT m.lat, m.lon, m.name, m.id FROM meeting_points m
    ORDER BY (m.lat - at_lat) ^ 2 + ((m.lon - at_lon) * cos(radians(at_lat))) ^ 2, m.id
    LIMIT 1
  )
  UNION ALL
  SELECT round(at_lat * 10) / 10, round(at_lon * 10) / 10, NULL, NULL WHERE NOT EXISTS (SELECT FROM meeting_points)
$$;
