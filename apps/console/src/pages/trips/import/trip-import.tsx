import { Textfield } from '@digdir/designsystemet-react';
import { Choice } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Download } from '../../../parts/dialogs.tsx';
import { ImportDialog } from '../../../parts/import-dialog.tsx';
import { t } from '../../../texts.ts';
import { Review } from './review.tsx';

export function TripImport({ onClose }: { onClose: () => void }): ReactNode {
  const [sender, setSender] = useState('import');
  const [dateOrder, setDateOrder] = useState('');
  const options = (
    <div className="row">
      <Textfield label={t('trips.sender')} defaultValue={sender} onBlur={(event) => setSender(event.target.value)} />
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
  );
  return (
    <ImportDialog title={t('trips.importTrips')} formats={t('trips.formats')} options={options} onClose={onClose}>
      {(file) => (
        <Review
          file={file}
          sender={sender}
          dateOrder={(['DMY', 'MDY'] as const).find((order) => order === dateOrder)}
        />
      )}
    </ImportDialog>
  );
}
