import type { Point } from '@samkjor/domain';

/** The encoded polyline format at six decimals, which is exactly OSRM's own precision. */
export function encodePolyline6(points: readonly Point[]): string {
  let text = '';
  const last = [0, 0];
  for (const { lat, lon } of points) {
    [lat, lon].forEach((degrees, axis) => {
      const step = Math.round(degrees * 1e6) - last[axis];
      last[axis] += step;
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= 32; bits >>= 5) text += String.fromCharCode((32 | (bits & 31)) + 63);
      text += String.fromCharCode(bits + 63);
    });
  }
  return text;
}
