import type { Map as MapLibre, Marker } from 'maplibre-gl';

/** A pin's width, with a little room. */
const PIN_PIXELS = 28;

/** Moves each pin to the side until it covers none before it. */
export function spreadPins(map: MapLibre, markers: readonly Marker[]): void {
  const taken: { x: number; y: number }[] = [];
  for (const marker of markers) {
    const { x, y } = map.project(marker.getLngLat());
    let shift = 0;
    while (taken.some((other) => Math.hypot(other.x - x - shift, other.y - y) < PIN_PIXELS)) shift += 2;
    taken.push({ x: x + shift, y });
    marker.setOffset([shift, 0]);
  }
}
