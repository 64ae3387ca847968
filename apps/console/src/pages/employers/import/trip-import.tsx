import { Choice, Loaded } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Download, Opener } from '../../../parts/dialogs.tsx';
import { type Employer, optionsOf, useEmployers } from '../../../parts/employers.ts';
import { ImportDialog } from '../../../parts/import-dialog.tsx';
import { t } from '../../../texts.ts';
import { NewEmployer } from '../add-employer.tsx';
import { Review } from './review.tsx';

const NEW = 'new';

export function ImportButton({ employerId }: { employerId?: string }): ReactNode {
  const employers = useEmployers();
  return (
    <Opener variant={employerId ? 'secondary' : 'primary'} label={t('common.importFile')}>
      {(close) => (
        <Loaded query={employers}>{(all) => <TripImport employers={all} given={employerId} onClose={close} />}</Loaded>
      )}
    </Opener>
  );
}

/** The employer is never guessed, since a file changes the people that it has under the same numbers. */
function TripImport({
  employers,
  given,
  onClose,
}: {
  employers: Employer[];
  given?: string;
  onClose: () => void;
}): ReactNode {
  const [chosen, setChosen] = useState(given ?? (employers.length === 0 ? NEW : ''));
  const [dateOrder, setDateOrder] = useState('');
  const employer = employers.find(({ id }) => id === chosen);
  const options = (
    <>
      <div className="row">
        <Choice
          label={t('common.employer')}
          value={chosen}
          onChange={setChosen}
          options={[...optionsOf(employers, t('import.choose')), [NEW, t('import.newEmployer')]]}
        />
        <Choice
          label={t('trips.dateOrder')}
          value={dateOrder}
          onChange={setDateOrder}
          options={[
            ['', t('trips.notSettled')],
            ['DMY', t('trips.dayFirst')],
            ['MDY', t('trips.monthFirst')],
          ]}
        />
        <div className="row end">
          <Download path="/import/template.xlsx?language=nb">{t('import.templateNb')}</Download>
          <Download path="/import/template.xlsx?language=en">{t('import.templateEn')}</Download>
        </div>
      </div>
      {chosen === NEW && <NewEmployer onAdded={({ id }) => setChosen(id)} />}
    </>
  );
  return (
    <ImportDialog title={t('trips.importTrips')} formats={t('trips.formats')} options={options} onClose={onClose}>
      {(file) =>
        employer ? (
          <Review
            key={employer.id}
            file={file}
            sender={employer.sender}
            dateOrder={(['DMY', 'MDY'] as const).find((order) => order === dateOrder)}
          />
        ) : (
          <p role="status">{t('import.whoseFile')}</p>
        )
      }
    </ImportDialog>
  );
}
