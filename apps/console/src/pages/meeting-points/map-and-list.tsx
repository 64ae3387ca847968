import {
  addDays,
  Empty,
  Failure,
  figure,
  graphql,
  type Position,
  positionOf,
  type Shape,
  useAnswer,
  useRegion,
} from '@samkjor/web';
import { type ReactNode, useMemo, useState } from 'react';
import { useAddress } from '../../address.ts';
import { ConsoleMap } from '../../parts/console-map.tsx';
import { Filter } from '../../parts/fields.tsx';
import type { MeetingPoint } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { Editor } from './editor.tsx';

const USE = graphql(`
  query ($from: Date) {
    impact(from: $from, groupBy: [MEETING_POINT]) {
      meetingPoint {
        id
      }
      impact {
        served
      }
    }
  }
`);

/** In the page's address, in place of a meeting point's id. */
export const NEW_POINT = 'new';
const USE_DAYS = 30;
const MAX_LISTED = 200;

/** By meeting point: the passengers planned there. */
type Uses = ReadonlyMap<string, number>;

export function MapAndList({ points }: { points: MeetingPoint[] }): ReactNode {
  const [address, change] = useAddress();
  const groups = useAnswer(USE, { from: addDays(useRegion().today, -USE_DAYS) });
  const uses = useMemo(
    () => new Map(groups.data?.map(({ meetingPoint, impact }) => [meetingPoint!.id, impact!.served])),
    [groups.data],
  );
  const chosen = points.find(({ id }) => id === address.point);
  const isEditing = chosen !== undefined || address.point === NEW_POINT;
  const [moved, setMoved] = useState<{ id?: string; position: Position }>();
  const position = isEditing && moved?.id === address.point ? moved?.position : chosen && positionOf(chosen);
  const move = (to: Position): void =>
    setMoved({ id: address.point, position: to.map((degrees) => Number(degrees.toFixed(6))) as Position });
  const close = (): void => {
    setMoved(undefined);
    change({ point: undefined });
  };
  const shapes = useMemo(() => shapesOf(points, uses), [points, uses]);
  const pins = useMemo(
    () => (position ? [{ position, text: '✥', onMove: move }] : []),
    [position?.[0], position?.[1], address.point],
  );
  return (
    <div className="beside tall">
      <section className="panel" aria-label={t('points.listAndEditor')}>
        <Failure error={groups.error} />
        {isEditing ? (
          <Editor key={address.point} point={chosen} position={position} onClose={close} />
        ) : (
          <List points={points} uses={uses} />
        )}
      </section>
      <ConsoleMap
        label={t('points.mapOfMeetingPoints')}
        shapes={shapes}
        pins={pins}
        focus={{ key: chosen?.id ?? String(points.length), positions: (chosen ? [chosen] : points).map(positionOf) }}
        legend={{ point: t('points.legend', { days: USE_DAYS }) }}
        onPick={(id, at) => (isEditing ? move(at) : change({ point: id }))}
      />
    </div>
  );
}

function shapesOf(points: readonly MeetingPoint[], uses: Uses): Shape[] {
  const most = Math.max(4, ...uses.values());
  return points.map((point) => {
    const count = uses.get(point.id) ?? 0;
    return {
      kind: 'point',
      id: point.id,
      positions: [positionOf(point)],
      label: `${point.name}: ${figure(count)}`,
      radius: 4 + 12 * Math.sqrt(count / most),
      opacity: point.isRetired ? 0.25 : 0.85,
    };
  });
}

/** The most used first. */
function List({ points, uses }: { points: MeetingPoint[]; uses: Uses }): ReactNode {
  const [address, change] = useAddress();
  const usesOf = ({ id }: MeetingPoint): number => uses.get(id) ?? 0;
  const listed = points
    .filter(({ name }) => name.toLowerCase().includes(address.q?.toLowerCase() ?? ''))
    .sort((a, b) => usesOf(b) - usesOf(a));
  const remarks = ({ zone, isRetired }: MeetingPoint): string =>
    [zone && t('points.inZone', { zone }), isRetired && t('points.retired')].filter(Boolean).join(', ');
  return (
    <>
      <Filter type="search" label={t('points.findMeetingPoint')} value={address.q} onChange={(q) => change({ q })} />
      {listed.length === 0 && <Empty>{t('points.empty')}</Empty>}
      <ul className="choices">
        {listed.slice(0, MAX_LISTED).map((point) => (
          <li key={point.id}>
            <button type="button" onClick={() => change({ point: point.id })}>
              <strong>{point.name}</strong>
              <span>{t('points.passengers', { count: usesOf(point) })}</span>
              <small>{remarks(point)}</small>
            </button>
          </li>
        ))}
        {listed.length > MAX_LISTED && <li className="quiet">{t('points.searchToFindOthers')}</li>}
      </ul>
    </>
  );
}
