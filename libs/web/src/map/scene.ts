export type Position = [lon: number, lat: number];

export const COLOURS = {
  ride: '#0062ba',
  chosen: '#7b1fa2',
  walk: '#1f2c3d',
  point: '#0b7a4b',
  unserved: '#b91c1c',
  home: '#1f2c3d',
};

/** Something to draw: a line of several positions, or a dot at one. */
export interface Shape {
  readonly kind: keyof typeof COLOURS;
  readonly positions: readonly Position[];
  /** Reported when it is chosen. */
  readonly id?: string;
  /** Shown on pointing at it. */
  readonly label?: string;
  readonly radius?: number;
  readonly opacity?: number;
}

export interface Pin {
  readonly position: Position;
  readonly text: string;
  readonly onMove?: (position: Position) => void;
}

export function positionOf({ lat, lon }: { lat: number; lon: number }): Position {
  return [lon, lat];
}

export interface Scene {
  readonly label: string;
  readonly shapes: readonly Shape[];
  readonly pins: readonly Pin[];
  /** The map moves to show these whenever `key` changes. */
  readonly focus: { readonly key: string; readonly positions: readonly Position[]; readonly maxZoom?: number };
  /** One finger, or the wheel alone, then moves the page and not the map. */
  readonly letsPageScroll?: boolean;
  readonly onPick?: (id: string | undefined, position: Position) => void;
}
