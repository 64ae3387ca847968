// The English text of each fault, by its code, in ICU message format. The codes and the names of their values are part
// of the API, so they are never renamed. A text that begins in lower case follows the name of a field or a cell.

import { FILE_FAULT_TEXTS } from './file-fault-texts.ts';

/** These join other faults. */
const JOINING = {
  OTHER: '{text}',
  EITHER: '{first} or {second}',
  BOTH: '{first} and {second}',
  ALSO: '{first}; {second}',
  ABOUT_VALUE: '{value} {fault}',
  AND_MORE: '{items} and {count} more',
  INSTEAD: '{fault}, not {found}',
} as const;

const VALUES = {
  MISSING: 'is missing',
  WRONG_TYPE:
    'must be {type, select, int {a whole number} number {a number} string {text} boolean {true or false} array {a list} object {an object} other {{type}}}',
  NOT_A_CHOICE: 'must be {choices}',
  EMPTY_TEXT: 'must not be empty',
  TOO_SMALL: 'must be at least {min}',
  TOO_BIG: 'must be at most {max}',
  TOO_LONG: 'may have at most {max} characters',
  TOO_MANY_ENTRIES: 'may have at most {max} entries',
  TOO_MANY:
    '{count, number} {what, select, cells {cells in a sheet} placesOfDate {distinct addresses and meeting points on one date} other {{what}}} are more than the limit of {limit, number}',
  CONTROL_CHARACTERS: 'must not hold control characters',
  NUL_CHARACTER: 'must not hold a NUL character',
  MALFORMED_TEXT: 'must not hold a NUL character or half a surrogate pair',
  MALFORMED_DATE: 'must be a date such as 2027-01-11',
  MALFORMED_TIME: 'must be a time such as 07:30',
  MALFORMED_FLAG: 'must be true or false',
  MALFORMED_BASE64: 'must be base64',
  MALFORMED_URL: 'must be a URL that starts with http:// or https://',
  MALFORMED_PHONE: 'must be a phone number, such as +47 400 00 000',
  MALFORMED_EMAIL: 'must be an e-mail address, such as name@example.com',
  MALFORMED_DOMAIN: 'must be what follows the @ in an e-mail address, such as example.com',
  MALFORMED_CURRENCY: 'must be the three letters of a currency, such as NOK',
  MALFORMED_PUSH_KEY: "must be the subscription's key, in base64url",
  MALFORMED_BOX: 'must be west,south,east,north in degrees',
  REVERSED_BOX: 'must have west below east, and south below north',
  REVERSED_PERIOD: 'is after to, {to}',
} as const;

const ACCESS = {
  NOT_SIGNED_IN: 'Sign in: send a token or an API key as "Authorization: Bearer …".',
  MALFORMED_AUTHORIZATION: 'The Authorization header must be "Bearer" and then a token or an API key.',
  UNKNOWN_KEY: 'The API key is unknown or has been revoked.',
  TOKEN_EXPIRED: 'The token has expired.',
  TOKEN_INVALID: 'The token is not valid.',
  TOKEN_CLAIM_REFUSED: 'The token is not valid: its "{claim}" claim is not accepted here.',
  ISSUER_UNREACHABLE: "The sign-in service's keys cannot be fetched. Try again shortly.",
  ONLY_FOR: 'This is for {who}.',
  ON_BEHALF_ONLY_FOR: "Acting on somebody's behalf is for {who}.",
  ROLES: '{roles, select, signedIn {anyone signed in} people {participants and admins} admins {admins} other {anyone}}',
  ROLES_OR_SCOPES: '{owners, select, yes {participants (their own), } other {}}admins, and API keys with {scopes}',
  ONLY_OWN_ASSIGNMENTS: 'A participant can list only their own assignments.',
  KEY_ACTS_FOR_NOBODY: 'is missing: an API key must say whom it acts for',
  NO_SCOPES: 'must name at least one scope',
  PROVIDER_ONLY_FOR_ADMINS: 'Only admins can sign in through that identity provider.',
  SESSION_ENDED: 'You have been signed out. Sign in again.',
  MAY_NOT_JOIN: 'Joining needs an e-mail address that has been invited or is at an approved domain.',
  NO_MAIL: 'This installation sends no e-mail.',
  WRONG_CODE: 'is wrong, used or too old. Check it, or ask for a new one',
  TOO_MANY_CODES: 'Too many codes have been asked for. Use the link in the last e-mail, or try again in an hour.',
  EMAIL_IN_USE:
    'That address has an account with trips, and so has this one. Sign in with the address instead, or erase one of the two.',
  EMAIL_TAKEN: 'belongs to another participant',
  OWN_ADMIN: 'You cannot remove yourself. Ask another admin.',
  TWO_WAYS_TO_NAME: 'cannot be given beside onBehalfOf',
  LINK_INVALID: 'The link is incomplete or no longer valid.',
  PUSH_URL_REFUSED: 'must be a public address that starts with https://',
} as const;

const REQUESTS = {
  NO_SUCH: 'There is no such {what, select, meetingPoint {meeting point} apiKey {API key} other {{what}}}.',
  NO_SUCH_ROUTE: 'There is nothing at this address. The API is at /graphql.',
  UNKNOWN_PARAMETER: 'is not a parameter here; there are {names}',
  UNKNOWN_CURSOR: 'is not a cursor of this list',
  BODY_TOO_LARGE: 'The body is larger than the limit of {kilobytes} KB.',
  BODY_NOT_JSON: 'The body is not valid JSON.',
  REQUEST_UNREADABLE: 'The request cannot be read.',
  OPERATION_TOO_LARGE:
    'The operation has {measure, select, depth {a depth} aliases {an alias count} other {a cost}} of {size}, and the limit is {limit}.',
  TOO_MANY_OPERATIONS: 'A connection may have at most {limit} operations open.',
  TOO_MANY_REQUESTS: 'The limit is {limit} requests a minute. Try again in {seconds} s.',
  TOO_MANY_GROUPS: 'gives more than the limit of {limit} groups; choose a shorter period or group by less',
  DATABASE_UNREACHABLE: 'The database cannot be reached. Try again shortly.',
  INTERNAL_ERROR: 'An internal error occurred.',
} as const;

const TRIPS = {
  WINDOW_REVERSED: 'is after the latest arrival, {latest}',
  BEFORE_DEPARTURE: 'is before the earliest departure, {earliest}',
  DATE_IN_PAST: 'is in the past; today is {today}',
  DATE_TOO_FAR: 'is more than the limit of {days} days ahead',
  DATE_FIXED: 'cannot change on a trip home, a trip of a commute or an imported one; cancel it and register another',
  PLACE_MISSING: 'is missing: a place needs lat and lon, meetingPointId or addressId',
  UNKNOWN_ADDRESS_ID: 'is not the id of a house or a named place; a whole street will not do. Search again',
  MEETING_POINT_NOT_IN_USE: 'is not a meeting point in use',
  HOME_TOO_EARLY: 'must open after the trip out arrives at {time}',
  HOME_WITHOUT_TIME: 'is missing: a trip home needs latestArrival or earliestDeparture',
  HOME_OF_HOME: 'cannot be added to a trip home',
  TOO_MANY_TRIPS: 'one person may have at most {limit} coming trips',
  TRIPS_OVERLAP: 'The arrival window overlaps that of another trip of the same person: {from} to {until} on {date}.',
  TRIPS_TOO_CLOSE:
    'There is not time for one person to make both this trip and their other one{id, select, none {} other { ({id})}}, which arrives from {from} to {until} on {date}.',
  TRIP_UNDER_WAY:
    'Somebody has been picked up, so the ride can no longer be changed. Cancel the trip, and register another.',
  PERSON_ERASED: 'That person has been erased. Only they can register again.',
  TRIP_CANCELLED: 'The trip has been cancelled. Register a new one.',
  TRIP_IN_PAST: 'The trip is in the past, and history does not change.',
  NO_WEEKDAYS: 'must name at least one day',
  BEFORE_FIRST_DATE: 'is before the first date, {date}',
  TOO_MANY_COMMUTES: 'one person may have at most {limit} commutes',
  COMMUTES_OVERLAP: 'The arrival window overlaps that of another commute of the same person on the same weekday.',
  COMMUTE_CANCELLED: 'The commute has been cancelled. Register a new one.',
  NOTHING_TO_RESTORE: 'The date has no cancelled trip that can still be made. Register a new one.',
  NO_SHARED_RIDE: 'The trip has no ride with anybody else.',
  NOT_ON_THE_WAY: 'This can be said only from {hours} hours before leaving until the ride is over.',
  NOT_TIME_TO_CONFIRM: 'A ride can be confirmed from its pick-up, and for {days} days.',
  TOO_MANY_LOCATIONS: 'one person may have at most {limit} saved places',
} as const;

const SETTINGS = {
  NOT_24_FACTORS: 'must have 24 factors, one for each hour from midnight',
  UNKNOWN_COUNTRY: 'must be the two capital letters of a country whose holidays are known, such as NO',
  NO_EVENTS: 'must name at least one event',
  NO_DOMAINS: 'must name at least one domain',
  PRIVATE_URL: 'is a private or loopback address; an operator can allow those with SAMKJOR_ALLOW_PRIVATE_WEBHOOKS',
  TOO_MANY_WEBHOOKS: 'there may be at most {limit} webhooks',
  NAME_TAKEN: 'is in use already',
  EMPLOYER_HAS_PEOPLE: 'The employer has {count, plural, one {# person} other {# people}}. Give them another first.',
  MAP_SET_BY_OPERATOR: 'The service was started with a map, which only its operator can change.',
  ONE_KIND_OF_RECIPIENT: 'must name exactly one of a ride, an employer, a date and a participant',
  NO_RECIPIENTS: 'There is nobody to send it to.',
  NO_MAP: 'This installation has no map. Upload one in the console, or start it with --map or SAMKJOR_MAP.',
} as const;

const PUBLISHING = {
  ALREADY_PUBLISHED:
    'Version {version} is published for {date}. Publishing over it breaks its promises, so it needs replace: true.',
  PLAN_NOT_CANCELLABLE: 'The plan is {state}, and can no longer be cancelled.',
  PLAN_NOT_A_DRAFT: 'The plan is {state}. Only a draft can be published.',
  PLAN_STATE_CHANGED: 'The plan is {state}.',
  PLAN_IN_PAST: '{date} is in the past, and history does not change.',
  PLAN_OF_ANOTHER_DATE: 'is a plan of another date',
  PLAN_WITHOUT_RIDES: 'is {state}, and has no rides',
  PLAN_WITHOUT_PROBLEM: 'The plan has no problem, as it was never finished.',
  PROBLEM_ERASED: "The plan's problem held addresses that have since been erased.",
  DRAFT_ERASED: 'Its problem held data that has since been erased. Plan the date again.',
  PLAN_NOT_IN_FORCE: 'The plan is neither a draft nor the published one, and cannot be changed.',
  CAR_FULL: 'That car has no free seat.',
  CAR_UNDER_WAY: 'That car has set off, or leaves too soon for anybody to be told.',
  SEAT_REFUSED: "The rules do not allow that seat: somebody's time, travel limit or promised pick-up would break.",
  NOT_YET_REVISED: 'No worker has taken the change in yet. Look at the plan again shortly.',
  NOT_YET_MENDED:
    'Trips have changed since the draft, and no worker has mended them in yet. It will be published when one has.',
  TRIPS_KEPT_CHANGING: 'Its trips kept changing while it was being published. Try again.',
} as const;

/** Why a run failed, and what it warns of. */
const RUNS = {
  RUN_CUT_SHORT: 'The run was cut short {times} times. Its worker may be short of memory.',
  RUN_CRASHED: "An internal error stopped the run. The worker's log has more.",
  RUN_INTERRUPTED: 'The run was interrupted; this is the best plan found by then.',
  SOLVER_OVERRAN: 'The solver overran its time limit and was stopped; this is the best plan found by then.',
  SOLVER_PART_FAILED:
    '{part, select, bounds {The work on bounds} resolving {Exact re-solving} arcFlow {The arc-flow model} other {The search}} failed ({cause}); this is the best plan found without it.',
  OSRM_UNUSABLE:
    'OSRM at {url} gave no usable answer in {attempts, plural, one {# attempt} other {# attempts}}: {cause}',
  OSRM_INCOMPLETE: 'OSRM at {url} sent an incomplete answer',
  OSRM_REFUSED: 'OSRM at {url} refused a request as {code}',
  OSRM_URL_TOO_LONG:
    'A proxy in front of OSRM at {url} refused a request for its length (HTTP 414). Let it take longer URLs.',
  OSRM_ANSWERED: 'HTTP {status}, {answer}',
  HTTP_STATUS: 'HTTP {status}',
  FOREIGN_BODY: "HTTP {status}, with a body that is not OSRM's",
  NO_REPLY: 'no reply within {seconds} s',
  CONNECTION_FAILED: 'the connection failed ({cause})',
  VALHALLA_FAILED: 'Valhalla failed: {cause}',
  MAP_REMOVED: 'The prepared map in {folder} has been removed. Start again to prepare it anew.',
  CARS_NOT_KEPT:
    '{count, plural, one {# car that was to be kept has} other {# cars that were to be kept have}} changed, as a trip or a travel time has.',
  LINES_MISSING: 'The lines of some rides could not be fetched, and are drawn straight.',
  LONG_WALKS:
    "These trips begin or end over {metres} m from the map's nearest street, and the way there is not counted: {trips}.",
} as const;

/** Why a trip is left out of a plan. `end` is origin or destination. */
const REJECTIONS = {
  AT_ZERO: 'The {end} is at 0,0, which usually means that it is missing.',
  SEEMS_SWAPPED: 'The latitude and longitude of the {end} seem to be swapped.',
  OFF_THE_MAP:
    'The {end} is {isOutside, select, yes {outside the map, and } other {}}{km} km from the nearest street on the map.',
  ENDS_FAR_APART: 'The origin and the destination are {km, number} km apart; a digit may be missing.',
  FAR_FROM_ROADS: 'The {end} is {km} km from the nearest road known to the {source} source.',
} as const;

/** Why a webhook's attempt got no answer. */
const DELIVERIES = { DELIVERY_REFUSED: 'refused: the address is private', DELIVERY_FAILED: 'failed: {cause}' } as const;

export const FAULT_TEXTS = {
  ...JOINING,
  ...VALUES,
  ...ACCESS,
  ...REQUESTS,
  ...TRIPS,
  ...SETTINGS,
  ...PUBLISHING,
  ...RUNS,
  ...REJECTIONS,
  ...DELIVERIES,
  ...FILE_FAULT_TEXTS,
};
