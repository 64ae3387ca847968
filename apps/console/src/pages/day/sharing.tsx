import { Button } from '@digdir/designsystemet-react';
import { Choice, dateText, language, Modal } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { withoutBlanks } from '../../address.ts';
import { AnnounceButton, type Group } from '../../parts/announce.tsx';
import { Download, Opener } from '../../parts/dialogs.tsx';
import { optionsOf, useEmployers } from '../../parts/employers.ts';
import { t } from '../../texts.ts';
import type { Version } from './queries.ts';

/** The ways to get a day out to people: a message, paper and a workbook. */
export function Sharing({
  date,
  shown,
  isPublished,
}: {
  date: string;
  shown?: Version;
  isPublished: boolean;
}): ReactNode {
  const employers = useEmployers().data ?? [];
  const groups: Group[] = [
    [t('announce.allOn', { date: dateText(date) }), { date }],
    ...employers.map(({ id, name }): Group => [t('announce.allAt', { name }), { employerId: id }]),
  ];
  return (
    <>
      <AnnounceButton groups={groups} />
      {shown && ['DRAFT', 'PUBLISHED', 'SUPERSEDED'].includes(shown.state) && (
        <Button variant="secondary" asChild>
          <Link href={`/day/print?plan=${shown.id}`}>{t('print.theDay')}</Link>
        </Button>
      )}
      {isPublished && <Opener label={t('sheet.title')}>{(close) => <DaySheet date={date} onClose={close} />}</Opener>}
    </>
  );
}

function DaySheet({ date, onClose }: { date: string; onClose: () => void }): ReactNode {
  const employers = useEmployers().data;
  const [employerId, setEmployerId] = useState('');
  const name = [date, employers?.find(({ id }) => id === employerId)?.name].filter(Boolean).join(' ');
  const query = new URLSearchParams(withoutBlanks({ date, employerId, language: language.code }));
  return (
    <Modal title={t('sheet.title')} onClose={onClose}>
      <p>{t('sheet.holds')}</p>
      <div className="row">
        <Choice
          label={t('common.employer')}
          value={employerId}
          onChange={setEmployerId}
          options={optionsOf(employers, t('common.all'))}
        />
        <Download path={`/export/day.xlsx?${query}`} name={`${name}.xlsx`}>
          {t('history.downloadXlsx')}
        </Download>
      </div>
    </Modal>
  );
}
