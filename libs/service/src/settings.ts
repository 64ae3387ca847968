import {
  DEFAULT_CO2_GRAMS_PER_KM,
  DEFAULT_COST_PER_KM,
  emailDomain,
  failsAs,
  fault,
  hasHolidayCalendar,
  InputError,
  parseWith,
  plainText,
  planningSettings,
} from '@samkjor/domain';
import { type Db, lock, queueJob, readValue, unfillCommutes, writeValue } from '@samkjor/store';
import { z } from 'zod';
import { logChange } from './access/admin-log.ts';
import type { Viewer } from './access/viewer.ts';
import { language } from './messages/languages.ts';
import type { Service } from './service.ts';
import { httpUrl } from './variables.ts';

export const MAX_PLAN_SECONDS = 3600;

const settings = planningSettings.extend({
  /** Wall-clock seconds, the evening before. */
  cutOff: z.int().default(20 * 3600),
  reviewBeforePublishing: z.boolean().default(false),
  timeLimitSeconds: z.int().min(1).max(MAX_PLAN_SECONDS).optional(),
  gapPercent: z.number().min(0).max(100).default(0),
  maxPickupShiftMinutes: z.int().min(0).max(60).default(5),
  noticeMinutes: z.int().min(1).max(120).default(5),
  maxLaterMinutes: z.int().min(0).max(240).default(60),
  strandedAdvice: plainText(500).min(1).default('Take a bus or a taxi, and tell those who run the carpooling scheme.'),
  holidayCountry: z.string().default('NO'),
  retentionDays: z.int().min(1).max(3650).default(90),
  legCacheDays: z.int().min(1).max(365).default(30),
  co2GramsPerKm: z.number().min(0).max(1000).default(DEFAULT_CO2_GRAMS_PER_KM),
  mapStyleUrl: httpUrl.max(2000).optional(),
  publisherName: plainText(200).min(1).default('Samkjør'),
  publisherUrl: httpUrl.max(2000).optional(),
  joining: z.enum(['anybody', 'domains', 'invited']).default('anybody'),
  joiningDomains: z.array(emailDomain).max(100).default([]),
  language: language.default('nb'),
  reminderMinutes: z.int().min(5).max(180).default(20),
  costPerKm: z.number().min(0).max(1000).default(DEFAULT_COST_PER_KM),
  currency: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, failsAs('MALFORMED_CURRENCY'))
    .default('NOK'),
});

export type Settings = z.output<typeof settings>;

export async function readSettings(db: Db): Promise<Settings> {
  return settings.parse((await readValue(db, 'settings')) ?? {});
}

/** A null puts a setting back to its default. */
export function updateSettings(
  service: Service,
  viewer: Viewer,
  changes: Readonly<Record<string, unknown>>,
): Promise<Settings> {
  return service.database.transaction(async (tx) => {
    await lock(tx, 'settings');
    const before = await readSettings(tx);
    const merged = Object.entries({ ...before, ...changes }).filter(([, value]) => value != null);
    const next = parseWith(settings, Object.fromEntries(merged));
    if (changes.holidayCountry != null && !(await hasHolidayCalendar(next.holidayCountry))) {
      throw new InputError(fault('UNKNOWN_COUNTRY'), ['holidayCountry']);
    }
    if (next.joining === 'domains' && next.joiningDomains.length === 0)
      throw new InputError(fault('NO_DOMAINS'), ['joiningDomains']);
    await writeValue(tx, 'settings', next);
    if (next.holidayCountry !== before.holidayCountry) {
      await unfillCommutes(tx, service.today);
      await queueJob(tx, 'fill-commutes', { after: service.today });
    }
    await logChange(tx, viewer, 'updateSettings', changes);
    return next;
  });
}
