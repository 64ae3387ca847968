import { Button } from '@digdir/designsystemet-react';
import { ask, graphql, Loaded, Modal, useRegion } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useAddress } from '../../address.ts';
import { ImportDialog } from '../../parts/import-dialog.tsx';
import { ImportPreview, REPORT } from '../../parts/import-preview.tsx';
import { Page } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { MapAndList, NEW_POINT } from './map-and-list.tsx';

const IMPORT_FILE = graphql(
  `
    mutation ($file: Base64!, $dryRun: Boolean) {
      importMeetingPoints(file: $file, dryRun: $dryRun) {
        ...Report
      }
    }
  `,
  [REPORT],
);
const IMPORT_MAP = graphql(
  `
    mutation ($dryRun: Boolean) {
      importMapMeetingPoints(dryRun: $dryRun) {
        ...Report
      }
    }
  `,
  [REPORT],
);

export function MeetingPointsPage(): ReactNode {
  const [, change] = useAddress();
  const { streetMap } = useRegion();
  const [importing, setImporting] = useState<'file' | 'map'>();
  const actions = (
    <>
      {streetMap && (
        <Button variant="secondary" onClick={() => setImporting('map')}>
          {t('points.importFromMap')}
        </Button>
      )}
      <Button variant="secondary" onClick={() => setImporting('file')}>
        {t('common.importFile')}
      </Button>
      <Button onClick={() => change({ point: NEW_POINT })}>{t('common.add')}</Button>
    </>
  );
  return (
    <Page title={t('common.meetingPoints')} actions={actions}>
      <Loaded query={useMeetingPoints()}>{(points) => <MapAndList points={points} />}</Loaded>
      {importing === 'map' && <MapImport onClose={() => setImporting(undefined)} />}
      {importing === 'file' && (
        <ImportDialog
          title={t('points.importMeetingPoints')}
          formats={t('points.formats')}
          onClose={() => setImporting(undefined)}
        >
          {({ base64, chosenAt }) => (
            <ImportPreview
              subject={t('import.goodRows')}
              run={async (dryRun) => ask(IMPORT_FILE, { file: await base64(), dryRun })}
              version={chosenAt}
            />
          )}
        </ImportDialog>
      )}
    </Page>
  );
}

function MapImport({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Modal title={t('points.importFromMap')} onClose={onClose}>
      <p>{t('points.mapImportHint')}</p>
      <ImportPreview subject={t('points.onMap')} run={(dryRun) => ask(IMPORT_MAP, { dryRun })} />
    </Modal>
  );
}
