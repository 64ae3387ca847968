import { metresBetween, NO_ROAD, type Point, PointIndex, type Sketch, straightLineSeconds } from '@samkjor/domain';
import { type LegTable, tableOf, type TravelSource } from '../source.ts';

/** Side roads, between a point and the sketch or between two points near each other. */
const SPUR = { detour: 1.3, kmh: 35 };
const DIRECT_JOIN_METRES = 1500;
const DIRECT_JOIN_DEGREES = DIRECT_JOIN_METRES / 111_000;

interface Anchor extends Point {
  readonly place: number;
  readonly seconds: number;
  readonly metres: number;
}

interface Tree {
  readonly seconds: Float64Array;
  readonly metres: Float64Array;
  readonly previous: Int32Array;
}

/** A straight spur to the nearest place of a sketch, then the quickest way over its links. */
export class RoadSketchSource implements TravelSource {
  readonly name: string;
  readonly isEstimate = true;
  readonly maxSnapMetres = 15_000;
  private readonly index: PointIndex<Point & { place: number }>;
  private readonly links: { to: number; seconds: number; metres: number }[][];
  private readonly trees: Tree[] = [];
  private readonly anchors = new WeakMap<Point, Anchor>();

  constructor(private readonly sketch: Sketch) {
    const position = new Map(sketch.places.map(({ id }, place) => [id, place]));
    this.name = `road sketch of ${sketch.name}`;
    this.index = new PointIndex(sketch.places.map(({ lat, lon }, place) => ({ lat, lon, place })));
    this.links = sketch.places.map(() => []);
    for (const { from, to, seconds, metres } of sketch.links) {
      this.links[position.get(from)!].push({ to: position.get(to)!, seconds, metres });
      this.links[position.get(to)!].push({ to: position.get(from)!, seconds, metres });
    }
  }

  async snapMetres(points: readonly Point[]): Promise<number[]> {
    return points.map((point) => this.index.nearest(point)!.metres);
  }

  async table(from: readonly Point[], to: readonly Point[]): Promise<LegTable> {
    const [starts, ends] = [from, to].map((points) => points.map((point) => this.anchor(point)));
    return tableOf(starts, ends, (start, end, leg) => this.measure(start, end, leg));
  }

  async path(points: readonly Point[]): Promise<Point[]> {
    const line = points.slice(0, 1);
    points.slice(1).forEach((point, i) => {
      const [start, end] = [this.anchor(points[i]), this.anchor(point)];
      const leg = { seconds: 0, metres: 0 };
      const via: Point[] = [];
      if (!this.measure(start, end, leg) && leg.seconds < NO_ROAD) {
        for (let at = end.place; at >= 0; at = this.tree(start.place).previous[at]) via.unshift(this.sketch.places[at]);
      }
      line.push(...via, point);
    });
    return line
      .map(({ lat, lon }) => ({ lat, lon }))
      .filter((p, i, all) => i === 0 || p.lat !== all[i - 1].lat || p.lon !== all[i - 1].lon);
  }

  /** Returns whether the two join directly. Two places of the sketch never do: it knows better what lies between them. */
  private measure(start: Anchor, end: Anchor, leg: { seconds: number; metres: number }): boolean {
    const tree = this.tree(start.place);
    leg.seconds = Math.min(NO_ROAD, start.seconds + tree.seconds[end.place] + end.seconds);
    leg.metres = Math.min(NO_ROAD, start.metres + tree.metres[end.place] + end.metres);
    const mayJoin =
      start.place === end.place ||
      (start.metres + end.metres > 0 && Math.abs(start.lat - end.lat) < DIRECT_JOIN_DEGREES);
    const metres = mayJoin ? metresBetween(start, end) : Infinity;
    if ((metres > DIRECT_JOIN_METRES && start.place !== end.place) || straightLineSeconds(metres, SPUR) >= leg.seconds)
      return false;
    leg.seconds = straightLineSeconds(metres, SPUR);
    leg.metres = Math.round(metres * SPUR.detour);
    return true;
  }

  private anchor(point: Point): Anchor {
    let anchor = this.anchors.get(point);
    if (!anchor) {
      const { item, metres } = this.index.nearest(point)!;
      anchor = {
        lat: point.lat,
        lon: point.lon,
        place: item.place,
        seconds: straightLineSeconds(metres, SPUR),
        metres: Math.round(metres * SPUR.detour),
      };
      this.anchors.set(point, anchor);
    }
    return anchor;
  }

  /** The quickest ways from one place (Bellman and Ford, with a queue). */
  private tree(root: number): Tree {
    if (this.trees[root]) return this.trees[root];
    const size = this.links.length;
    const tree = {
      seconds: new Float64Array(size).fill(Infinity),
      metres: new Float64Array(size).fill(Infinity),
      previous: new Int32Array(size).fill(-1),
    };
    tree.seconds[root] = tree.metres[root] = 0;
    const open = new Set([root]);
    for (const place of open) {
      open.delete(place);
      for (const { to, seconds, metres } of this.links[place]) {
        if (tree.seconds[place] + seconds >= tree.seconds[to]) continue;
        tree.seconds[to] = tree.seconds[place] + seconds;
        tree.metres[to] = tree.metres[place] + metres;
        tree.previous[to] = place;
        open.add(to);
      }
    }
    return (this.trees[root] = tree);
  }
}
