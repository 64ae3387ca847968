import { phrases } from '../cells/cell.ts';
import { roleNamed } from '../cells/choices.ts';
import { weekdayOfTitle } from '../cells/weekdays.ts';
import { EPSG_COLUMN } from '../table/kinds.ts';
import type { ColumnShape, TableShape } from '../table/shape.ts';
import { anyTime, KINDS } from './kinds.ts';
import { endColumns } from './place-columns.ts';

export const DAY_COLUMNS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
const DAY_NAMES = [
  'man(dag)?|mon(day)?',
  't(ir|ys)(s)?(dag)?|tue(sday)?',
  'ons(dag)?|wed(nesday)?',
  'tor(s)?(dag)?|thu(rsday)?',
  'fre(dag)?|fri(day)?',
  '(lør|laur?)(dag)?|sat(urday)?',
  '(søn|sun)(da[gy])?',
];
const WHICH_DAYS = [
  '(uke|veke|reise|arbeids|kontor)? dag(er|ar)?|(week|work|working|travel|office)? days?|days? of (the)? week',
  '(hvilke|kva) (uke)? dag(er|ar) (reiser du|pendler du|jobber du|er du på jobb)?',
  '(which|what) (week)? days (do you (travel|commute|work))?',
].join('|');

const WHEN = '(når|hva tid|kva tid|hvilket klokkeslett)';
const WHAT_TIME = '(when|(at)? what time)';
const AT_WORK = '(fr[ae]mme|på jobb|på plass)';

const WHO = {
  id: {
    names: ['trip id', 'tur id', 'reise id'],
    usual: phrases('nr|løpe (nr|nummer)|(respons|response|respondent|svar|submission) (id|nr)'),
  },
  participant: {
    names: ['participant id', 'deltaker', 'deltakar'],
    usual: phrases(
      '(ansatt|tilsett|medarbeider|ressurs|personal|deltaker|deltakar) (nr|nummer|id)',
      '(employee|staff|personnel|worker) (id|no|nr|number)',
    ),
    hint: /ansatt|employee|personaln|staff/,
  },
  name: {
    names: ['navn', 'namn'],
    usual: phrases(
      '(fullt|ditt) na[vm]n|na[vm]n [12]|for og etterna[vm]n|(full|your|employee) name|name [12]',
      '(hva|kva) he(i)?ter du|what is your name',
    ),
    hint: /na[vm]n|name/,
    isDetail: true,
  },
  first_name: { usual: phrases('f(or|øre) na[vm]n|(first|given) name'), hint: /vorname/ },
  last_name: { usual: phrases('etter na[vm]n|(last|family|sur) name'), hint: /nachname/ },
  phone: {
    names: ['telefon', 'tlf', 'mobil', 'telefonnummer'],
    usual: phrases(
      '(hva er|ditt)? (mobil|telefon|tlf|mobil telefon|mob) (nr|nummer|nummeret ditt)?',
      '(what is)? (your)? (mobile|cell|telephone|tel|phone) (phone)? (no|number)?',
    ),
    hint: /tele|tlf|mobil|phone|handy/,
    kind: KINDS.phone,
    isDetail: true,
  },
  email: {
    usual: phrases('(hva er)? (din)? e-post( adresse(n)?)? (din)?|(what is)? (your)? e-mail( address)?'),
    kind: KINDS.email,
    isDetail: true,
  },
  role: {
    names: ['rolle'],
    usual: phrases(
      '(er du)? sjåfør (eller)? passasjer|(vil|kan|skal|ønsker) du (å)? (kjøre|køyre) (selv)? eller (sitte|sitje) på|kjøre (eller)? sitte på',
      '(are you)? a? driver (or)? a? passenger|(do|will|would) you (want to|like to)? drive or ride|drive or ride',
    ),
    likely: phrases('type|ønske'),
    hint: /roll|role|sjaf|driver|kjore|fahr/,
    kind: KINDS.role,
  },
  drives: {
    likely: phrases('sjåfør|(kan|vil) (du)? (kjøre|køyre)|kjører|driver|(can|will) (you)? drive'),
    kind: KINDS.ticks,
    standsFor: 'role',
  },
  rides: {
    likely: phrases(
      'passasjer|(kan|vil) (du)? (sitte|sitje) på|sitter på|passenger|(can|will) (you)? ride|needs? a (ride|lift)',
    ),
    kind: KINDS.ticks,
  },
} as const;

const DAYS = {
  date: {
    names: ['dato', 'reisedato'],
    usual: phrases(
      '(fra|første) dato|gjelder fra|(first|from|travel|trip) date|date of travel',
      '(hvilken|kva) (dato|dag) (reiser du|gjelder det)?',
      '(which|what) date (do you travel|are you travell?ing)?',
    ),
    hint: /dat[oeu]/,
    kind: KINDS.date,
  },
  weekdays: { usual: phrases(WHICH_DAYS), hint: /dag(er|ar)|days|tage/, kind: KINDS.weekdays, standsFor: 'date' },
  last_date: { usual: phrases('(til|siste|slutt) dato|gjelder til|(to|end|until) date|until'), kind: KINDS.date },
  ...(Object.fromEntries(
    DAY_COLUMNS.map((day, i) => [
      day,
      { usual: phrases(`(${WHICH_DAYS})? (${DAY_NAMES[i]})`), kind: KINDS.dayTicks, standsFor: 'date' },
    ]),
  ) as Record<(typeof DAY_COLUMNS)[number], ColumnShape<'date'>>),
} as const;

const TIMES = {
  earliest_arrival: {
    names: ['tidligste ankomst', 'tidligst ankomst', 'tidligst', 'tidligst framme', 'tidligst fremme'],
    usual: phrases(`${WHEN} kan du tidligst være ${AT_WORK}|tidlegaste? (ankomst|framme)|earliest arrival time`),
    hint: /(tidlig|earli|fruh).*(ank|arriv|framme)/,
    kind: KINDS.time,
  },
  latest_arrival: {
    names: ['seneste ankomst', 'senest ankomst', 'siste ankomst', 'senest', 'senest framme', 'senest fremme'],
    usual: phrases(
      `(seneste|seinaste)? (ankomst|oppmøte|møte) (tid|tidspunkt|kl|senest)?|(må være|seinast)? ${AT_WORK} (senest|innen|kl)?`,
      'arbeidsstart|(arbeidstid|vakt|skift) (start|fra)|start(er)? (på)? (arbeidstid|jobb)|begynner (på jobb)?',
      `${WHEN} (må|skal) du (senest)? (være|vere) ${AT_WORK} (senest)?|${WHEN} (begynner|starter|byrjar) du (på jobb)?`,
      '(latest)? arrival( time)?|arrive (by|at)|(shift|work) start(s| time)?',
      `${WHAT_TIME} (must you|do you (need|have) to) (arrive|be (there|at work)) (at work)?|${WHAT_TIME} do you start (work)?`,
    ),
    likely: phrases('start (tid|time|kl)|fra kl'),
    hint: /ank[ou]|arriv|fr[ae]mme|oppmot|begyn|start|beginn|klokke|^fr(a|om)$/,
    kind: KINDS.time,
  },
  working_hours: {
    usual: phrases('arbeidstid(er)?|vakt|skift|work(ing)? hours|shift|hours'),
    hint: /arbeitszeit|arbeidstid|hours/,
    kind: KINDS.span,
    standsFor: 'latest_arrival',
  },
  earliest_departure: {
    names: ['tidligste avreise', 'tidligst avreise', 'tidligste avgang'],
    usual: phrases(`${WHEN} kan du tidligst (reise|dra) hjemmefra|earliest departure time`),
    kind: KINDS.time,
  },
  latest_departure: {
    names: ['seneste avreise', 'senest avreise', 'siste avreise', 'seneste avgang'],
    kind: KINDS.time,
  },
  earliest_return: {
    names: ['tidligste retur', 'tidligst retur', 'tidligste hjemreise', 'tidligst hjemreise', 'tidligst hjem'],
    usual: phrases(
      'retur (tid|kl)|(hjemreise|heimreise) (tid|kl)?|arbeidsslutt|(arbeidstid|vakt|skift) (slutt|til)|ferdig på jobb',
      `${WHEN} (kan|vil|skal) du (tidligst)? (reise|dra)? (hjem|heim)( igjen)?|${WHEN} (slutter|sluttar|er du ferdig) (du)? (på jobb)?`,
      `return time|(shift|work) end(s| time)?|${WHAT_TIME} (can|do) you (leave|go|travel) (for)? (home|work)|${WHAT_TIME} do you finish (work)?`,
    ),
    likely: phrases('return?|slut(t)? tid|slutt(er)?|til kl|(end|finish) time'),
    hint: /retur|hjem|heim|slut|ruck|finish|ende|^t(il|o)$/,
    kind: KINDS.time,
  },
  latest_return: {
    names: ['seneste retur', 'senest retur', 'seneste hjemreise', 'senest hjemreise', 'senest hjem'],
    kind: KINDS.time,
  },
} as const;

const TERMS = {
  needs_ride_home: {
    names: ['trenger skyss hjem', 'treng skyss heim', 'må ha skyss hjem'],
    usual: phrases('(trenger|treng) du skyss (hjem|heim)|(do you)? need a (ride|lift) home'),
    kind: KINDS.answer,
  },
  max_travel_minutes: {
    names: [
      'max travel',
      'maks reisetid',
      'maks reisetid minutter',
      'maks reisetid min',
      'maks reiseminutter',
      'maksimal reisetid',
      'lengste reisetid',
    ],
    usual: phrases(
      '(maks|max|maksimal|lengste) reisetid i? (min|minutter|timer|t|sekunder)?',
      '(max|maximum|longest) (travel|journey) (time)? (in)? (min|minutes|hours|h|seconds)?',
    ),
    hint: /ma(ks|x).*(reisetid|travel|fahrzeit)/,
    kind: KINDS.minutes,
  },
  seats: {
    names: ['free seats', 'seter', 'ledige seter', 'antall seter', 'plasser', 'ledige plasser'],
    usual: phrases(
      '(antall|tal på|hvor mange|kor mange)? (ledige|passasjer) (sete|seter|plasser|plassar) (har du)? (i bilen)?|antall (plasser|passasjerer)',
      '(antall)? (seter|plasser) ((ikke)? (inkl|inkludert)|ekskl|uten|utenom) (sjåfør|fører)|hvor mange (passasjerer)? kan (du ta med|sitte på)',
      '(number of|how many)? (free|spare|available|empty|passenger) seats (do you have)?|(number of)? seats (available|(not)? (incl|excl)(uding)? driver)?',
      'how many seats (do you have|does your car have|are there)? (in your car)? (not)? (incl|excl)uding (yours|yourself|(the)? driver)',
    ),
    hint: /sete|seat|plass|platz|sitz/,
    kind: KINDS.seats,
  },
  max_access_minutes: {
    names: [
      'max access',
      'maks gangtid',
      'maks gangtid minutter',
      'maks tilkomsttid',
      'maks tilkomst minutter',
      'maks adkomsttid',
      'maks tid til møtested',
    ],
    usual: phrases(
      '(maks|max|maksimal) (gang|gå) tid i? (min|minutter|sekunder)?|hvor (lenge|mange minutter) kan du gå (til et møtested)?',
      '(max|maximum) (walk|walking|access) (time)? (in)? (min|minutes|seconds)?|how (long|many minutes) can you walk (to a meeting point)?',
    ),
    hint: /gangtid|walk/,
    kind: KINDS.minutes,
  },
  access_mode: {
    names: ['tilkomst', 'tilkomstmåte', 'adkomst', 'adkomstmåte', 'transportmåte', 'reisemåte', 'transportmiddel'],
    kind: KINDS.mode,
  },
  pickup_at_origin: {
    names: ['hentes hjemme'],
    usual: phrases('(kan|vil) du (hentes|bli hentet) hjemme|pick up at home'),
    kind: KINDS.answer,
  },
  dropoff_at_meeting_point: { names: ['settes av ved møtested'], kind: KINDS.answer },
  epsg: EPSG_COLUMN,
};

const COLUMNS = { ...WHO, ...DAYS, ...TIMES, ...endColumns('origin'), ...endColumns('destination'), ...TERMS };

export type TripColumn = keyof typeof COLUMNS;

export const TRIP_SHAPE: TableShape<TripColumn> = {
  columns: COLUMNS,
  required: [
    [['role']],
    [['date']],
    [['origin_lat', 'origin_lon'], ['origin']],
    [['destination_lat', 'destination_lon'], ['destination']],
    [['latest_arrival']],
  ],
  implied(titles, sampleOf) {
    const isDated = sampleOf('latest_arrival').some((cell) => anyTime(cell)?.date && !anyTime(cell)!.isDateHidden);
    const hasDays = isDated || titles.some(weekdayOfTitle);
    return [...(titles.some(roleNamed) ? (['role'] as const) : []), ...(hasDays ? (['date'] as const) : [])];
  },
  needless(has, isChosen) {
    const isWeekly = has('weekdays') || DAY_COLUMNS.some(has);
    const unless = (isNeeded: boolean, ...columns: TripColumn[]): TripColumn[] => (isNeeded ? [] : columns);
    return [
      ...unless(!has('name'), 'first_name', 'last_name'),
      ...unless(isWeekly, 'last_date'),
      ...unless(!has('weekdays'), ...DAY_COLUMNS),
      ...unless(!has('latest_arrival') || (isChosen('working_hours') && !has('earliest_return')), 'working_hours'),
      ...unless(!has('role') && has('drives'), 'drives', 'rides'),
      ...(['origin', 'destination'] as const).flatMap((end) => [
        ...unless(has(`${end}_lat`) && has(`${end}_lon`), `${end}_lat`, `${end}_lon`),
        ...unless(
          has(end) || has(`${end}_street`) || !has(`${end}_lat`),
          `${end}_number`,
          `${end}_postcode`,
          `${end}_town`,
        ),
      ]),
    ];
  },
};
