import { ask, graphql, Modal } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Opener } from '../../parts/dialogs.tsx';
import { ImportPreview, REPORT } from '../../parts/import-preview.tsx';
import { t } from '../../texts.ts';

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

export function MapImportButton(): ReactNode {
  return (
    <Opener label={t('points.importFromMap')}>
      {(close) => (
        <Modal title={t('points.importFromMap')} onClose={close}>
          <p>{t('points.mapImportHint')}</p>
          <ImportPreview subject={t('points.onMap')} run={(dryRun) => ask(IMPORT_MAP, { dryRun })} />
        </Modal>
      )}
    </Opener>
  );
}
