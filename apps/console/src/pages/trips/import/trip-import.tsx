import { Textfield } from '@digdir/designsystemet-react';
import { ask, graphql, t } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Choice } from '../../parts/fields.tsx';
import { ImportDialog } from '../../parts/import-dialog.tsx';
import { REPORT } from '../../parts/import-preview.tsx';

const IMPORT = graphql(
  `
    mutation ($file: Base64!, $dryRun: Boolean, $sender: String, $dateOrder: DateOrder) {
      importTrips(file: $file, dryRun: $dryRun, sender: $sender, dateOrder: $dateOrder, skipBadRows: true) {
        ...Report
      }
    }
  `,
  [REPORT],
);

export function TripImport({ onClose }: { onClose: () => void }): ReactNode {
  const [sender, setSender] = useState('import');
  const [dateOrder, setDateOrder] = useState('');
  const options = { sender, dateOrder: (['DMY', 'MDY'] as const).find((order) => order === dateOrder) };
  const formats = t('trips.formats');
  return (
    <ImportDialog
      title={t('trips.importTrips')}
      formats={formats}
      run={(request) => ask(IMPORT, { ...request, ...options })}
      options={options}
      onClose={onClose}
    >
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
      </div>
    </ImportDialog>
  );
}
