import { addDays, ask, dateText, graphql, type SchemaType, useRegion, WEEKDAYS } from '@samkjor/web';
import type { ReactNode } from 'react';
import { daysText, routeText } from '../../names.ts';
import { Confirm, Opener } from '../../parts/dialogs.tsx';
import { Panel } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { PauseButton, Paused } from './pause.tsx';
import type { Commute, Person } from './queries.ts';
import { likelyEnds, type UsualPlaces } from './usual-places.ts';
import { WishDialog } from './wish-form.tsx';
import { changesTo, inputOf, USUAL, wishOfCommute } from './wish.ts';

const REGISTER = graphql(`
  mutation ($id: ID!, $input: CommuteInput!) {
    registerCommute(participantId: $id, input: $input) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: CommuteChanges!) {
    updateCommute(id: $id, input: $input) {
      id
    }
  }
`);
const END = graphql(`
  mutation ($id: ID!) {
    cancelCommute(id: $id) {
      id
    }
  }
`);

export function Commutes({ person, usual }: { person: Person; usual: UsualPlaces }): ReactNode {
  const { today } = useRegion();
  const commutes = person.commutes.filter(({ isCancelled }) => !isCancelled);
  const add = (
    <Opener label={t('person.addCommute')}>
      {(close) => (
        <WishDialog
          title={t('person.addCommute')}
          wish={{
            ...USUAL,
            ...likelyEnds(usual),
            weekdays: WEEKDAYS.slice(0, 5),
            firstDate: addDays(today, 1),
            lastDate: null,
          }}
          usual={usual}
          save={(wish) => ask(REGISTER, { id: person.id, input: inputOf(wish) as SchemaType<'CommuteInput'> })}
          onClose={close}
        />
      )}
    </Opener>
  );
  return (
    <Panel title={t('person.commutes')} actions={add}>
      {commutes.length === 0 && <p className="quiet">{t('person.noCommutes')}</p>}
      <ul className="cards">
        {commutes.map((commute) => (
          <Line key={commute.id} commute={commute} usual={usual} />
        ))}
      </ul>
    </Panel>
  );
}

function Line({ commute, usual }: { commute: Commute; usual: UsualPlaces }): ReactNode {
  const { today } = useRegion();
  const { id, role, weekdays, firstDate, lastDate, earliestArrival, latestArrival } = commute;
  const before = wishOfCommute(commute);
  const days = daysText(weekdays);
  const facts = [
    routeText({ ...commute, isTripHome: false }),
    t('common.arriving', { from: earliestArrival, to: latestArrival }),
    before.home && t(`person.home.${before.home.goesBy}`, { time: before.home.time }),
    t(`role.${role}`),
    firstDate > today && t('person.begins', { date: dateText(firstDate) }),
    lastDate && t('person.ends', { date: dateText(lastDate) }),
  ];
  return (
    <li className="line">
      <p>
        {days}
        <small>{facts.filter(Boolean).join('. ')}.</small>
      </p>
      <div className="row">
        <Opener variant="tertiary" label={t('common.change')} about={days}>
          {(close) => (
            <WishDialog
              title={t('person.changeCommute')}
              note={t('person.changeCommuteNote')}
              wish={before}
              usual={usual}
              save={(wish) => ask(UPDATE, { id, input: changesTo(before, wish) })}
              onClose={close}
            />
          )}
        </Opener>
        <PauseButton commute={commute} about={days} />
        <Confirm
          label={t('person.endCommute')}
          about={days}
          question={t('person.endQuestion')}
          mutation={END}
          variables={{ id }}
        />
      </div>
      <Paused commute={commute} />
    </li>
  );
}
