import { graphql, Loaded, MapView, useAnswer } from '@samkjor/web';
import type { ComponentProps, ReactNode } from 'react';

const STYLE = graphql(`
  query {
    settings {
      mapStyleUrl
    }
  }
`);

/** On the base map that the settings name. */
export function ConsoleMap(props: Omit<ComponentProps<typeof MapView>, 'styleUrl'>): ReactNode {
  const settings = useAnswer(STYLE, {});
  return <Loaded query={settings}>{({ mapStyleUrl }) => <MapView {...props} styleUrl={mapStyleUrl} />}</Loaded>;
}
