import { Button, Checkbox, Textfield } from '@digdir/designsystemet-react';
import {
  Failure,
  graphql,
  hourText,
  Loaded,
  onSubmit,
  type ResultOf,
  type SchemaType,
  useAnswer,
  useChange,
} from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Confirm } from '../../parts/dialogs.tsx';
import { Panel } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';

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
const SAVE = graphql(`
  mutation ($input: SettingsInput!) {
    updateSettings(input: $input) {
      cutOff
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

const TYPES: Record<Typed, 'time' | 'number' | 'text' | 'url'> = {
  cutOff: 'time',
  timeLimitSeconds: 'number',
  gapPercent: 'number',
  maxPickupShiftMinutes: 'number',
  noticeMinutes: 'number',
  maxLaterMinutes: 'number',
  strandedAdvice: 'text',
  marginMinutes: 'number',
  marginPercent: 'number',
  holidayCountry: 'text',
  stopSeconds: 'number',
  detourFactor: 'number',
  meetingPointCandidates: 'number',
  co2GramsPerKm: 'number',
  drivingTimeFactor: 'number',
  ferryWaitMinutes: 'number',
  legCacheDays: 'number',
  retentionDays: 'number',
  mapStyleUrl: 'url',
  publisherName: 'text',
  publisherUrl: 'url',
};

/** An empty field puts its setting back to the default. */
function inputOf(form: FormData): SchemaType<'SettingsInput'> {
  const typed = Object.entries(TYPES).map(([name, type]) => {
    const text = String(form.get(name));
    return [name, text === '' ? null : type === 'number' ? Number(text) : text];
  });
  return {
    ...Object.fromEntries(typed),
    reviewBeforePublishing: form.has('reviewBeforePublishing'),
    rushHourFactors: form.getAll('rushHourFactors').map((factor) => Number(factor || 1)),
  };
}

export function PlanningForm(): ReactNode {
  const query = useAnswer(SETTINGS, {});
  const save = useChange(SAVE);
  return (
    <Loaded query={query}>
      {(settings) => (
        <form
          className="stack"
          onSubmit={onSubmit((form) => save.mutate({ input: inputOf(form) }))}
          onChange={() => save.reset()}
        >
          <Groups settings={settings} />
          <RushHour factors={settings.rushHourFactors} />
          <Failure error={save.error} />
          <div className="row centred">
            <Button type="submit" loading={save.isPending}>
              {t('common.save')}
            </Button>
            <span role="status">{save.isSuccess && t('settings.saved')}</span>
          </div>
        </form>
      )}
    </Loaded>
  );
}

function Groups({ settings }: { settings: Settings }): ReactNode {
  const fields = (...names: Typed[]): ReactNode =>
    names.map((name) => (
      <Textfield
        key={name}
        name={name}
        label={t(`setting.${name}`)}
        description={t(`setting.${name}.hint`)}
        type={TYPES[name]}
        step={TYPES[name] === 'number' ? 'any' : undefined}
        defaultValue={String(settings[name] ?? '')}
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
          <Textfield
            key={hour}
            name="rushHourFactors"
            label={hourText(hour)}
            type="number"
            step="any"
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
