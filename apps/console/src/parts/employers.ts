import { graphql, type ResultOf, useAnswer } from '@samkjor/web';
import type { UseQueryResult } from '@tanstack/react-query';

const EMPLOYERS = graphql(`
  query {
    employers {
      id
      name
      sender
      people
      workplaces {
        id
        name
        place {
          lat
          lon
          label
        }
      }
    }
  }
`);

export type Employer = ResultOf<typeof EMPLOYERS>['employers'][number];
export type Workplace = Employer['workplaces'][number];

export function useEmployers(): UseQueryResult<Employer[]> {
  return useAnswer(EMPLOYERS, {});
}

/** For a `Choice`, after the one that stands for none of them. */
export function optionsOf(
  named: readonly { id: string; name: string }[] | undefined,
  none: string,
): [string, string][] {
  return [['', none], ...(named ?? []).map(({ id, name }): [string, string] => [id, name])];
}
