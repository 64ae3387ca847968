import { Checkbox } from '@digdir/designsystemet-react';
import { graphql, Loaded, useAnswer, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { t } from '../../texts.ts';
import { SAVE_SETTINGS } from '../settings/queries.ts';

const SETTINGS = graphql(`
  query {
    settings {
      cutOff
      holidayCountry
      reviewBeforePublishing
    }
  }
`);

export function CutOffStep(): ReactNode {
  const save = useChange(SAVE_SETTINGS);
  const submit = (values: Values): void =>
    save.mutate({
      input: {
        cutOff: values.text('cutOff'),
        holidayCountry: values.text('holidayCountry')!.toUpperCase(),
        reviewBeforePublishing: values.has('reviewBeforePublishing'),
      },
    });
  return (
    <Loaded query={useAnswer(SETTINGS, {})}>
      {({ cutOff, holidayCountry, reviewBeforePublishing }) => (
        <Form sending={save} onSubmit={submit}>
          <div className="fields">
            <Field
              name="cutOff"
              kind="time"
              required
              label={t('setting.cutOff')}
              description={t('setting.cutOff.hint')}
              defaultValue={cutOff}
            />
            <Field
              name="holidayCountry"
              required
              label={t('setting.holidayCountry')}
              description={t('setting.holidayCountry.hint')}
              defaultValue={holidayCountry}
            />
          </div>
          <Checkbox
            name="reviewBeforePublishing"
            label={t('setting.reviewBeforePublishing')}
            description={t('setting.reviewBeforePublishing.hint')}
            defaultChecked={reviewBeforePublishing}
          />
          <Submit done={t('common.saved')} />
        </Form>
      )}
    </Loaded>
  );
}
