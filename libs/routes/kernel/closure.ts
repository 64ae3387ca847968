// The quickest ways from 32 sources at once. ../src/relaxed/leg-graph.ts lays out the memory and says what it means.

/** A location's times from all the sources, in 16 bits each. */
const TIMES_BYTES = 64;

/** Gives each location a key to sort by: its least time in the high half, and itself in the low half. */
export function keyByTime(times: usize, keys: usize, size: i32): void {
  for (let at = 0; at < size; at++) {
    const own = times + at * TIMES_BYTES;
    let least = i16x8.min_u(
      i16x8.min_u(v128.load(own, 0), v128.load(own, 16)),
      i16x8.min_u(v128.load(own, 32), v128.load(own, 48)),
    );
    least = i16x8.min_u(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
    least = i16x8.min_u(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
    store<u32>(keys + at * 4, (min<u32>(i16x8.extract_lane_u(least, 0), i16x8.extract_lane_u(least, 1)) << 16) | at);
  }
}

/** Follows the legs from each location whose times have changed, in the order of the keys. Returns how many it scanned. */
export function sweep(times: usize, keys: usize, changed: usize, starts: usize, legs: usize, size: i32): i32 {
  let scanned = 0;
  for (let i = 0; i < size; i++) {
    const at = i32(load<u16>(keys + i * 4));
    if (!load<u8>(changed + at)) continue;
    store<u8>(changed + at, 0);
    const start = starts + at * 4;
    relaxOutgoing(
      times + at * TIMES_BYTES,
      times,
      changed,
      legs + load<i32>(start) * 4,
      legs + load<i32>(start, 4) * 4,
    );
    scanned++;
  }
  return scanned;
}

function relaxOutgoing(from: usize, times: usize, changed: usize, firstLeg: usize, endLeg: usize): void {
  const a = v128.load(from, 0);
  const b = v128.load(from, 16);
  const c = v128.load(from, 32);
  const d = v128.load(from, 48);
  for (let leg = firstLeg; leg < endLeg; leg += 4) {
    const target = i32(load<u16>(leg));
    const seconds = v128.load16_splat(leg, 2);
    const to = times + target * TIMES_BYTES;
    const gain = v128.or(
      v128.or(lower(to, a, seconds), lower(to + 16, b, seconds)),
      v128.or(lower(to + 32, c, seconds), lower(to + 48, d, seconds)),
    );
    store<u8>(changed + target, load<u8>(changed + target) | u8(v128.any_true(gain)));
  }
}

/** Lowers eight times to those by way of a leg. Returns zeros where they stay. */
function lower(address: usize, elapsed: v128, seconds: v128): v128 {
  const before = v128.load(address);
  const after = i16x8.min_u(before, i16x8.add_sat_u(elapsed, seconds));
  v128.store(address, after);
  return v128.xor(before, after);
}
