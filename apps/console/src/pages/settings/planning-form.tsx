import { Checkbox } from '@digdir/designsystemet-react';
import { graphql, hourText, Loaded, type ResultOf, type SchemaType, useAnswer, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Confirm } from '../../parts/dialogs.tsx';
import { Field, Form, type Kind, Submit, type Values } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { SAVE_SETTINGS } from './queries.ts';

const SETTINGS = graphql(`
  query {
    settings {
      cutOff
      timeLimitSeconds
      gapPercent
      maxPickupShiftMinutes
      noticeMinutes
      maxLaterMinutes
      strandedAdvice
      marginMinutes
      marginPercent
      holidayCountry
      reviewBeforePublishing
      stopSeconds
      detourFactor
      meetingPointCandidates
      co2GramsPerKm
      drivingTimeFactor
      ferryWaitMinutes
      legCacheDays
      retentionDays
      mapStyleUrl
      publisherName
      publisherUrl
      rushHourFactors
    }
  }
`);
const CLEAR_CACHE = graphql(`
  mutation {
    clearLegCache
  }
`);

type Settings = ResultOf<typeof SETTINGS>['settings'];
/** Those that are typed into a field of their own. */
type Typed = Exclude<keyof Settings, 'reviewBeforePublishing' | 'rushHourFactors'>;

const KINDS: Record<Typed, Kind> = {
  cutOff: 'time',
  timeLimitSeconds: 'whole',
  gapPercent: 'decimal',
  maxPickupShiftMinutes: 'whole',
  noticeMinutes: 'whole',
  maxLaterMinutes: 'whole',
  strandedAdvice: 'text',
  marginMinutes: 'whole',
  marginPercent: 'decimal',
  holidayCountry: 'text',
  stopSeconds: 'whole',
  detourFactor: 'decimal',
  meetingPointCandidates: 'whole',
  co2GramsPerKm: 'decimal',
  drivingTimeFactor: 'decimal',
  ferryWaitMinutes: 'whole',
  legCacheDays: 'whole',
  retentionDays: 'whole',
  mapStyleUrl: 'url',
  publisherName: 'text',
  publisherUrl: 'url',
};

/** An empty field puts its setting back to the default. */
function inputOf(values: Values, { rushHourFactors }: Settings): SchemaType<'SettingsInput'> {
  return {
    ...Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, values.of(name, kind)])),
    reviewBeforePublishing: values.has('reviewBeforePublishing'),
    rushHourFactors: rushHourFactors.map((_, hour) => values.number(`rushHourFactors[${hour}]`) ?? 1),
  };
}

export function PlanningForm(): ReactNode {
  const query = useAnswer(SETTINGS, {});
  const save = useChange(SAVE_SETTINGS);
  return (
    <Loaded query={query}>
      {(settings) => (
        <Form sending={save} onSubmit={(values) => save.mutate({ input: inputOf(values, settings) })}>
          <Groups settings={settings} />
          <RushHour factors={settings.rushHourFactors} />
          <Submit done={t('settings.saved')} />
        </Form>
      )}
    </Loaded>
  );
}

function Groups({ settings }: { settings: Settings }): ReactNode {
  const fields = (...names: Typed[]): ReactNode =>
    names.map((name) => (
      <Field
        key={name}
        name={name}
        kind={KINDS[name]}
        label={t(`setting.${name}`)}
        description={t(`setting.${name}.hint`)}
        defaultValue={settings[name]}
      />
    ));
  return (
    <>
      <Panel title={t('settings.day')}>
        <div className="fields">
          {fields(
            'cutOff',
            'timeLimitSeconds',
            'gapPercent',
            'maxPickupShiftMinutes',
            'noticeMinutes',
            'holidayCountry',
          )}
          <Checkbox
            name="reviewBeforePublishing"
            label={t('setting.reviewBeforePublishing')}
            defaultChecked={settings.reviewBeforePublishing}
          />
        </div>
      </Panel>
      <Panel title={t('settings.rides')}>
        <div className="fields">{fields('stopSeconds', 'detourFactor', 'meetingPointCandidates', 'co2GramsPerKm')}</div>
      </Panel>
      <Panel title={t('settings.rideHome')}>
        <div className="fields">{fields('maxLaterMinutes')}</div>
        {fields('strandedAdvice')}
      </Panel>
      <Panel title={t('settings.travelTimes')} actions={<ClearCache />}>
        <div className="fields">
          {fields('drivingTimeFactor', 'marginMinutes', 'marginPercent', 'ferryWaitMinutes', 'legCacheDays')}
        </div>
      </Panel>
      <Panel title={t('settings.dataAndMap')}>
        <div className="fields">{fields('retentionDays', 'mapStyleUrl', 'publisherName', 'publisherUrl')}</div>
      </Panel>
    </>
  );
}

function RushHour({ factors }: { factors: number[] }): ReactNode {
  return (
    <Panel title={t('settings.rushHour')}>
      <p className="quiet">{t('settings.rushHourHint')}</p>
      <div className="fields small">
        {factors.map((factor, hour) => (
          <Field
            key={hour}
            name={`rushHourFactors[${hour}]`}
            kind="decimal"
            label={hourText(hour)}
            defaultValue={factor}
          />
        ))}
      </div>
    </Panel>
  );
}

function ClearCache(): ReactNode {
  const [isCleared, setCleared] = useState(false);
  return (
    <div className="row centred">
      <span role="status">{isCleared && t('settings.forgotten')}</span>
      <Confirm
        label={t('settings.forgetKeptTravelTimes')}
        question={t('settings.forgetQuestion')}
        mutation={CLEAR_CACHE}
        variables={{}}
        onDone={() => setCleared(true)}
      />
    </div>
  );
}
