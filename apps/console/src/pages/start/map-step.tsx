import { Link, Textfield } from '@digdir/designsystemet-react';
import { Failure, upload, useAction } from '@samkjor/web';
import type { ReactNode } from 'react';
import type { SetUp } from '../../parts/set-up.ts';
import { t } from '../../texts.ts';

export function MapStep({ setUp: { mapName, canUploadMap } }: { setUp: SetUp }): ReactNode {
  const sending = useAction((file: File) => upload(`/import/map?${new URLSearchParams({ name: file.name })}`, file));
  if (!canUploadMap) return <p>{t('start.map.byOperator', { name: mapName ?? '' })}</p>;
  return (
    <>
      <p>
        {t('start.map.text')}{' '}
        <Link href="https://extract.bbbike.org/" target="_blank" rel="noreferrer">
          extract.bbbike.org
        </Link>
      </p>
      <Textfield
        type="file"
        accept=".pbf"
        label={t(mapName ? 'start.map.another' : 'start.map.file')}
        onChange={({ target: { files } }) => files?.[0] && sending.mutate(files[0])}
      />
      <p role="status">
        {sending.isPending ? t('start.map.reading') : mapName && t('start.map.inUse', { name: mapName })}
      </p>
      {sending.isPending && <progress aria-label={t('start.map.reading')} />}
      <Failure error={sending.error} />
    </>
  );
}
