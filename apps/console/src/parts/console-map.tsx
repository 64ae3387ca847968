import { graphql, MapView, useAnswer } from '@samkjor/web';
import type { ComponentProps, ReactNode } from 'react';

const STYLE = graphql(`
  query {
    settings {
      mapStyleUrl
    }
  }
`);

/** On the base map that the settings name. If those cannot be read, on the installation's own. */
export function ConsoleMap(props: Omit<ComponentProps<typeof MapView>, 'styleUrl'>): ReactNode {
  const { data, isError } = useAnswer(STYLE, {});
  return <MapView {...props} styleUrl={isError && !data ? null : data?.mapStyleUrl} />;
}
