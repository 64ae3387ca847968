import { Button } from '@digdir/designsystemet-react';
import { ask, language, languages, switchLanguage } from '@samkjor/web';
import type { ReactNode } from 'react';
import { UPDATE_PROFILE } from '../data/me.tsx';
import { t } from '../texts.ts';

/** For somebody who is signed in, their messages follow. */
export function LanguageChoice({ isSignedIn }: { isSignedIn?: boolean }): ReactNode {
  const choose = async (code: string): Promise<void> => {
    if (isSignedIn) await ask(UPDATE_PROFILE, { input: { language: code } }).catch(() => {});
    switchLanguage(code);
  };
  return (
    <div className="buttons" role="group" aria-label={t('me.language')} data-size="sm">
      {[...languages]
        .sort((a, b) => Number(a.code === 'en') - Number(b.code === 'en'))
        .map(({ code, name }) => (
          <Button
            key={code}
            lang={code}
            variant={code === language.code ? 'secondary' : 'tertiary'}
            aria-pressed={code === language.code}
            onClick={() => void choose(code)}
          >
            {name}
          </Button>
        ))}
    </div>
  );
}
