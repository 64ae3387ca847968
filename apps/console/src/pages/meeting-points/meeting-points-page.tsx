import { Button } from '@digdir/designsystemet-react';
import { ask, graphql, Loaded, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Opener } from '../../parts/dialogs.tsx';
import { ImportDialog } from '../../parts/import-dialog.tsx';
import { ImportPreview, REPORT } from '../../parts/import-preview.tsx';
import { Page } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { MapAndList, NEW_POINT } from './map-and-list.tsx';
import { MapImportButton } from './map-import.tsx';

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

export function MeetingPointsPage(): ReactNode {
  const [, change] = useAddress();
  const { streetMap } = useRegion();
  const actions = (
    <>
      {streetMap && <MapImportButton />}
      <Opener label={t('common.importFile')}>{(close) => <FileImport onClose={close} />}</Opener>
      <Button onClick={() => change({ point: NEW_POINT })}>{t('common.add')}</Button>
    </>
  );
  return (
    <Page title={t('common.meetingPoints')} actions={actions}>
      <Loaded query={useMeetingPoints()}>{(points) => <MapAndList points={points} />}</Loaded>
    </Page>
  );
}

function FileImport({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <ImportDialog title={t('points.importMeetingPoints')} formats={t('points.formats')} onClose={onClose}>
      {({ base64, chosenAt }) => (
        <ImportPreview
          subject={t('import.goodRows')}
          run={async (dryRun) => ask(IMPORT_FILE, { file: await base64(), dryRun })}
          version={chosenAt}
        />
      )}
    </ImportDialog>
  );
}
