// The promises about a person's whole day.
import assert from 'node:assert/strict';

/** The trips out and home, both in force, of those who drive or ride both or neither. */
function tiedPairs({ trips }) {
  const inForce = trips.filter((trip) => !trip.cancelled_at);
  return inForce
    .filter((home) => home.both_ways_only !== null)
    .map((home) => [inForce.find(({ id }) => id === home.outbound_id), home])
    .filter(([out, home]) => out && (home.both_ways_only || out.role === 'either' || out.access_mode !== 'walk'));
}

export const isTied = (seen, id) => tiedPairs(seen).some((pair) => pair.some((trip) => trip.id === id));

/** Nobody can be told in time of anything before `soonest`. */
export function checkWholeDays(seen, toldStranded, soonest) {
  const rowOf = (rows, { id }) => rows.find((row) => row.trip_id === id);
  for (const row of seen.unserved.filter((each) => each.is_stranded))
    assert.ok(
      toldStranded.has(row.trip_id) || seen.trips.find(({ id }) => id === row.trip_id).is_anonymised,
      'somebody is stranded, and has not been told what to do',
    );
  for (const [out, home] of tiedPairs(seen).filter((pair) => pair.every(({ role }) => role === pair[0].role))) {
    const [there, back] = [out, home].map((trip) => rowOf(seen.seats, trip));
    const isStranded = (trip) => rowOf(seen.unserved, trip)?.is_stranded;
    assert.ok(!(there && rowOf(seen.rides, home)), 'somebody drives home a car that is at home');
    assert.ok(!(back && rowOf(seen.rides, out)), 'somebody rides home from their car');
    if (!home.both_ways_only) continue;
    if (there && !back) {
      assert.ok(isStranded(home), 'somebody rides one way only, and is not known to be stranded');
      assert.ok(there.departure < soonest || there.is_urgent, 'somebody who could stay at home is stranded');
    }
    if (back && !there) assert.ok(isStranded(out) || back.departure < soonest + 3_600_000, 'somebody rides home only');
    const stop = there?.pickup_meeting_point_id;
    if (
      back &&
      stop &&
      out.access_mode !== 'walk' &&
      home.revision === 1 &&
      seen.points.every(({ revision }) => revision === 0)
    )
      assert.equal(back.dropoff_meeting_point_id, stop, 'somebody is let off away from their vehicle');
  }
  for (const { participant_id: one, avoided_id: other } of seen.avoidances) {
    for (const ride of seen.rides.filter(({ departure }) => departure >= soonest)) {
      const aboard = [ride, ...seen.seats.filter((seat) => seat.ride_id === ride.id)];
      const isTogether = [one, other].every((id) => aboard.some((row) => row.participant_id === id));
      assert.ok(!isTogether || aboard.some((row) => row.departure < soonest), 'two who avoid each other share a car');
    }
  }
}
