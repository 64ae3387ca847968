import { graphql, useAnswer, useSettled } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { CONTACT, nameOf } from '../names.ts';
import { t } from '../texts.ts';
import { useEmployers } from './employers.ts';
import { Lookup, type Suggestion } from './lookup.tsx';

const FIND = graphql(
  `
    query ($text: String!) {
      findPeople(text: $text, first: 8) {
        ...Contact
        employerId
      }
    }
  `,
  [CONTACT],
);

/** On every page, for whoever is on the phone. */
export function PersonSearch(): ReactNode {
  const [, navigate] = useLocation();
  const [typed, setTyped] = useState('');
  const text = useSettled(typed.trim());
  const found = useAnswer(FIND, { text }, { isOff: !text });
  const employers = useEmployers().data;
  const people = typed.trim() === '' ? [] : text === typed.trim() ? found.data : undefined;
  const goTo = (path: string) => () => (setTyped(''), navigate(path));
  const suggestions = people?.map((person): Suggestion => ({
    text: nameOf(person),
    note: [person.phone ?? person.email, employers?.find(({ id }) => id === person.employerId)?.name]
      .filter(Boolean)
      .join(' · '),
    choose: goTo(`/people/${person.id}`),
  }));
  const isUnknown = typed.trim() !== '' && people?.length === 0;
  return (
    <div className="person-search" role="search">
      <Lookup
        label={<span className="ds-sr-only">{t('search.label')}</span>}
        placeholder={t('search.placeholder')}
        value={typed}
        onType={setTyped}
        suggestions={
          isUnknown
            ? [{ text: t('person.new'), choose: goTo(`/people/new?${new URLSearchParams({ text })}`) }]
            : suggestions
        }
        remark={found.error?.message ?? (isUnknown && t('search.nobody'))}
      />
    </div>
  );
}
