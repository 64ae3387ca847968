import { fault, InputError, meanOf, type Point, roundedPoint } from '@samkjor/domain';
import { type Block, guarded, unpackBlock } from './blocks.ts';
import { decodeElements, type Elements, NO_TAGS, type OsmRelation, type OsmWay, type Tags } from './elements.ts';
import { NodeTable } from './node-table.ts';
import { isRing, type Line, type Polygon, polygonsOf } from './rings.ts';

/** A tagged node, way or area, with its shape. A closed way has both a line and a polygon. */
export interface Feature {
  /** Such as n315596874: the kind of element, and its number. */
  readonly id: string;
  readonly tags: Tags;
  readonly centre: Point;
  /** Several where a way leaves the extract and comes back. */
  readonly lines: readonly Line[];
  readonly polygons: readonly Polygon[];
}

const KINDS = ['nodes', 'ways', 'relations'] as const;

/**
 * Goes through the blocks twice, holding one at a time: first for the nodes and to learn which ways the relations need,
 * and then for the ways.
 */
export function* readFeatures(
  file: number,
  blocks: readonly Block[],
  onProgress: (share: number) => void,
): Generator<Feature> {
  const elementsOf = (block: Block): Elements => guarded(block, () => decodeElements(unpackBlock(file, block)));
  const [table, requireOrder] = [new NodeTable(), orderCheck()];
  const [wayBlocks, areas]: [Block[], OsmRelation[]] = [[], []];
  for (const [i, block] of blocks.entries()) {
    const elements = elementsOf(block);
    requireOrder(elements);
    for (const node of elements.nodes) {
      table.add(node.id, node);
      if (node.tags !== NO_TAGS)
        yield { id: `n${node.id}`, tags: node.tags, centre: roundedPoint(node), lines: [], polygons: [] };
    }
    if (elements.ways.length > 0) wayBlocks.push(block);
    areas.push(...elements.relations.filter(({ tags }) => tags.type === 'multipolygon' || tags.type === 'boundary'));
    onProgress(i / blocks.length / 2);
  }

  const members = new Map<number, Line[]>(areas.flatMap((area) => area.ways.map(({ id }) => [id, []])));
  for (const [i, block] of wayBlocks.entries()) {
    for (const way of elementsOf(block).ways) {
      const lines = linesOf(way, table);
      if (members.has(way.id)) members.set(way.id, lines);
      if (way.tags !== NO_TAGS && lines.length > 0) yield wayFeature(way, lines);
    }
    onProgress((1 + i / wayBlocks.length) / 2);
  }

  for (const { id, tags, ways } of areas) {
    const [outer, inner] = [false, true].map((isInner) =>
      ways.filter(({ role }) => (role === 'inner') === isInner).flatMap((way) => members.get(way.id)!),
    );
    const polygons = polygonsOf(outer, inner);
    if (polygons.length > 0) yield { id: `r${id}`, tags, centre: centreOf(polygons[0]), lines: [], polygons };
  }
}

/** Both the node table and Valhalla need nodes, then ways, then relations, each by rising id. */
function orderCheck(): (elements: Elements) => void {
  let [lastKind, lastId] = [0, 0];
  return (elements) =>
    KINDS.forEach((name, kind) => {
      for (const { id } of elements[name]) {
        if (id < 0) throw new InputError(fault('MAP_NEGATIVE_IDS'));
        if (kind < lastKind || (kind === lastKind && id <= lastId)) throw new InputError(fault('MAP_UNSORTED'));
        lastKind = kind;
        lastId = id;
      }
    });
}

function linesOf({ nodes }: OsmWay, table: NodeTable): Line[] {
  const lines: Point[][] = [[]];
  for (const id of nodes) {
    const point = table.get(id);
    if (point) lines[lines.length - 1].push(point);
    else lines.push([]);
  }
  return lines.filter((line) => line.length > 1);
}

function wayFeature({ id, tags }: OsmWay, lines: readonly Line[]): Feature {
  const polygons = lines.filter(isRing).map((ring) => [ring]);
  const centre = polygons.length > 0 ? centreOf(polygons[0]) : roundedPoint(lines[0][lines[0].length >> 1]);
  return { id: `w${id}`, tags, centre, lines, polygons };
}

function centreOf([outline]: Polygon): Point {
  return roundedPoint(meanOf(outline.slice(1)));
}
