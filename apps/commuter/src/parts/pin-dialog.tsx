import { Button } from '@digdir/designsystemet-react';
import { ask, graphql, MapView, Modal, type Position, positionOf } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import type { Place } from '../data/places.ts';
import { t } from '../texts.ts';

const NEAREST = graphql(`
  query ($lat: Float!, $lon: Float!) {
    nearestAddress(lat: $lat, lon: $lon, withinMetres: 100) {
      address {
        label
      }
    }
  }
`);

interface Props {
  readonly label: string;
  /** Where the map opens. */
  readonly start?: Place;
  readonly onChoose: (place: Place) => void;
  readonly onClose: () => void;
}

export function PinDialog({ label, start, onChoose, onClose }: Props): ReactNode {
  const [position, setPosition] = useState<Position>();
  const pins = useMemo(() => (position ? [{ position, text: '', onMove: setPosition }] : []), [position]);
  const choosing = useMutation({
    async mutationFn([lon, lat]: Position) {
      const near = await ask(NEAREST, { lat, lon }).catch(() => null);
      onChoose({ lat, lon, label: near?.address.label ?? null, meetingPoint: null });
      onClose();
    },
  });
  return (
    <Modal title={label} onClose={onClose}>
      <p>{t('place.pinHint')}</p>
      <div className="tall">
        <MapView
          label={t('place.map')}
          styleUrl={null}
          shapes={[]}
          pins={pins}
          focus={{ key: '', positions: start ? [positionOf(start)] : [] }}
          onPick={(_, picked) => setPosition(picked)}
        />
      </div>
      <Button disabled={!position} loading={choosing.isPending} onClick={() => choosing.mutate(position!)}>
        {t('place.usePin')}
      </Button>
    </Modal>
  );
}
