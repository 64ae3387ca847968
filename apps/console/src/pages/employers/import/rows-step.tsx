import { Button, Heading } from '@digdir/designsystemet-react';
import { dateText, positionOf, type Shape } from '@samkjor/web';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { daysText, pointText } from '../../../names.ts';
import { ConsoleMap } from '../../../parts/console-map.tsx';
import { type Columns, RowsTable } from '../../../parts/tables.tsx';
import { t } from '../../../texts.ts';
import type { Correction, FileRow, Mapping } from './queries.ts';
import { RowEditor } from './row-editor.tsx';
import { Troubles } from './troubles.tsx';
import { rowText } from './words.ts';

interface Props {
  readonly rows: readonly FileRow[];
  /** In the whole file. */
  readonly badRows: number;
  readonly mapping: Mapping;
  readonly onCorrect: (cells: Correction[], mapping: Mapping) => void;
}

type Trip = NonNullable<FileRow['trip']>;
type ReadRow = FileRow & { readonly trip: Trip };

const NO_PINS = [] as const;

function datesText({ date, weekdays }: Trip): string {
  const days = daysText(weekdays);
  return date && days ? t('import.daysFrom', { days, date: dateText(date) }) : days || dateText(date!);
}

const UNDERSTOOD: Columns<ReadRow> = [
  [t('import.row'), rowText],
  [t('common.name'), ({ trip }) => trip.name],
  [t('trips.role'), ({ trip }) => t(`role.${trip.role}`)],
  [t('import.days'), ({ trip }) => datesText(trip)],
  [t('column.origin'), ({ trip }) => pointText(trip.origin)],
  [t('column.destination'), ({ trip }) => pointText(trip.destination)],
  [t('import.arrives'), ({ trip }) => `${trip.earliestArrival}–${trip.latestArrival}`],
  [t('import.returns'), ({ trip }) => trip.earliestReturn],
  [t('import.seats'), ({ trip }) => trip.role !== 'PASSENGER' && trip.seats],
];

/** The rows that need mending, and the first ones as they were understood. */
export function RowsStep({ rows, badRows, mapping, onCorrect }: Props): ReactNode {
  const [editing, setEditing] = useState<string>();
  const heading = useRef<HTMLHeadingElement>(null);
  const read = useMemo(() => rows.filter((row): row is ReadRow => row.trip !== null), [rows]);
  const faults = rows.flatMap((row) => row.faults.map((each) => ({ ...each, of: row })));
  const doubts = rows.flatMap((row) => row.doubts.map((each) => ({ ...each, of: row })));
  const edited = rows.find((row) => rowText(row) === editing);
  const correct = (row: FileRow): ReactNode => (
    <Button
      variant="tertiary"
      data-size="sm"
      aria-label={t('import.correctRow', { row: rowText(row) })}
      onClick={() => setEditing(rowText(row))}
    >
      {t('import.correct')}
    </Button>
  );
  const close = (): void => {
    setEditing(undefined);
    heading.current?.focus();
  };
  return (
    <>
      {edited && (
        <RowEditor
          key={editing}
          row={edited}
          mapping={mapping}
          onClose={close}
          onSave={(cells, next) => {
            onCorrect(cells, next);
            close();
          }}
        />
      )}
      {faults.length > 0 && (
        <>
          <Heading level={3} data-size="2xs">
            {t('import.troubles', { count: badRows })}
          </Heading>
          <Troubles label={t('import.badRows')} troubles={faults} correct={correct} />
        </>
      )}
      {doubts.length > 0 && (
        <>
          <Heading level={3} data-size="2xs">
            {t('import.rowsToCheck')}
          </Heading>
          <Troubles label={t('import.rowsToCheck')} troubles={doubts} correct={correct} />
        </>
      )}
      <Heading level={3} data-size="2xs" ref={heading} tabIndex={-1}>
        {t('import.understood')}
      </Heading>
      <RowsTable
        label={t('import.understood')}
        rows={read}
        first={5}
        empty={t('import.noneUnderstood')}
        columns={[...UNDERSTOOD, [t('common.action'), correct]]}
      />
      {read.length > 0 && <RowsMap rows={read} onPick={setEditing} />}
    </>
  );
}

function RowsMap({ rows, onPick }: { rows: readonly ReadRow[]; onPick: (row: string) => void }): ReactNode {
  const shapes = useMemo(() => rows.flatMap(shapesOf), [rows]);
  const positions = shapes.flatMap((shape) => shape.positions);
  return (
    <div className="small-map">
      <ConsoleMap
        label={t('import.map')}
        shapes={shapes}
        pins={NO_PINS}
        focus={{ key: positions.join(), positions }}
        legend={{
          home: t('column.origin'),
          point: t('column.destination'),
          ...(rows.some((row) => row.doubts.length > 0) && { unserved: t('import.toCheck') }),
        }}
        onPick={(row) => row && onPick(row)}
      />
    </div>
  );
}

function shapesOf(row: ReadRow): Shape[] {
  const { name, origin, destination } = row.trip;
  const own = { id: rowText(row), label: [`${t('import.row')} ${rowText(row)}`, name].filter(Boolean).join(': ') };
  return [
    { kind: 'walk', positions: [origin, destination].map(positionOf) },
    { ...own, kind: row.doubts.length > 0 ? 'unserved' : 'home', positions: [positionOf(origin)] },
    { ...own, kind: 'point', positions: [positionOf(destination)], radius: 6 },
  ];
}
