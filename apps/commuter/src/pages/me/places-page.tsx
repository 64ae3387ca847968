import { ask, Choice, graphql, onSubmit, type SchemaType, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useMe } from '../../data/me.tsx';
import { inputOf, type Place, placeName, SAVE_LOCATION } from '../../data/places.ts';
import { Card, Page } from '../../parts/page.tsx';
import { PlaceField } from '../../parts/place-field.tsx';
import { Submit, Tap } from '../../parts/tap.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';

const DELETE = graphql(`
  mutation ($id: ID!) {
    deleteLocation(id: $id)
  }
`);

type Kind = SchemaType<'LocationKind'>;

const KINDS: readonly Kind[] = ['OTHER', 'HOME', 'WORK'];

export function PlacesPage(): ReactNode {
  const { locations } = useMe();
  const [saved, setSaved] = useState(0);
  return (
    <Page title={t('places.title')} back="/me">
      <p>{t('places.hint')}</p>
      {locations.length > 0 && (
        <div className="card">
          <ul className="people" data-size="sm">
            {locations.map(({ id, kind, place }) => (
              <li key={id}>
                <span>
                  <strong>{t(`location.${kind}`)}</strong>
                  <small>{placeName(place)}</small>
                </span>
                <Tap variant="tertiary" isDanger act={() => ask(DELETE, { id })}>
                  {t('places.delete')}
                </Tap>
              </li>
            ))}
          </ul>
        </div>
      )}
      <NewPlace key={saved} onSaved={() => setSaved(saved + 1)} />
    </Page>
  );
}

function NewPlace({ onSaved }: { onSaved: () => void }): ReactNode {
  const [place, setPlace] = useState<Place>();
  const [kind, setKind] = useState<Kind>('OTHER');
  const save = useChange(SAVE_LOCATION, onSaved);
  return (
    <Card title={t('places.new')}>
      <form className="stack" onSubmit={onSubmit(() => save.mutate({ kind, place: inputOf(place!) }))}>
        <PlaceField label={t('places.where')} value={place} onChange={setPlace} offersSaved={false} />
        <Choice
          label={t('places.kind')}
          value={kind}
          options={KINDS.map((each) => [each, t(`location.${each}`)])}
          onChange={(value) => setKind(value as Kind)}
        />
        <Trouble error={save.error} />
        <Submit isBusy={save.isPending}>{t('common.save')}</Submit>
      </form>
    </Card>
  );
}
