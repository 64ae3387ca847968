import { schema } from '@samkjor/api';
import { SCOPES } from '@samkjor/service';
import { getNamedType, isObjectType } from 'graphql';
import { afterAll, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

const site = await openSite();
afterAll(() => site.close());

const person = async (name, role, north) => {
  const client = site.as(`${name}-subject`);
  const { id } = await client.ask(
    `mutation { updateProfile(input: { name: "${name} ${name}-surname", phone: "4000${north}000" }) { id } }`,
  );
  return {
    ...client,
    id,
    secrets: [`${name}-s`, `${name}-home`, `4000${north}000`, String(km(north).lat), id],
    trip: await client.register(role, km(north, `${name}-home`), km(20)),
  };
};
const [driver, owner, fellow] = [
  await person('driver', 'DRIVER', 1),
  await person('owner', 'PASSENGER', 3),
  await person('fellow', 'PASSENGER', 5),
];
const plan = await site.plan();
const WISH = 'role: DRIVER, origin: { lat: 50, lon: 10 }, destination: { lat: 50.1, lon: 10 }, latestArrival: "15:00"';
const commute = await owner.ask(
  `mutation { registerCommute(input: { ${WISH}, weekdays: [FRIDAY], firstDate: "2027-02-01" }) { id } }`,
);

const location = await owner.ask(
  'mutation { saveLocation(input: { kind: HOME, place: { lat: 50, lon: 10 } }) { id } }',
);
const { calendarPath } = await owner.ask('mutation { setCalendar(enabled: true) { calendarPath } }');
const CODE = '(input: { requestId: "none", code: "0" })';
const WAY = 'origin: { lat: 50, lon: 10 }, destination: { lat: 50.1, lon: 10 }';

const [ANYONE, SIGNED_IN, PEOPLE, ADMIN] = [
  ['stranger', 'other', 'fellow', ...SCOPES],
  ['other', 'fellow', ...SCOPES],
  ['other', 'fellow'],
  [],
];
const [PLANS, STATISTICS] = [
  ['PLANS_READ', 'PLANS_WRITE'],
  ['HISTORY_READ', 'STATISTICS_READ'],
];

/** Each operation, aimed at the owner's data where it has an aim, and who besides admins gets past its rule. */
const OPERATIONS = {
  query: {
    installation: ['{ today }', ANYONE],
    me: ['{ id }', SIGNED_IN],
    meetingPoints: ['{ totalCount }', SIGNED_IN],
    meetingPointsNear: ['(lat: 0, lon: 0) { metres }', SIGNED_IN],
    searchAddresses: ['(text: "a") { id }', SIGNED_IN],
    nearestAddress: ['(lat: 0, lon: 0) { metres }', SIGNED_IN],
    myTrips: ['{ totalCount }', PEOPLE],
    myNotices: ['{ totalCount }', PEOPLE],
    fellowTravellers: [`(${WAY}, latestArrival: "08:00")`, PEOPLE],
    mailedDay: ['(link: "none") { date }', ANYONE],
    invitations: ['{ totalCount }', ADMIN],
    personalData: [`(participantId: "${owner.id}")`, ADMIN],
    trip: [`(id: "${owner.trip}") { id }`, ['TRIPS_READ']],
    trips: ['{ totalCount }', ['TRIPS_READ']],
    participant: [`(id: "${owner.id}") { id }`, ['TRIPS_READ']],
    participants: ['{ totalCount }', ['TRIPS_READ']],
    imports: ['{ totalCount }', ['TRIPS_WRITE']],
    previewTripImport: ['(file: "") { isGuessed }', ['TRIPS_WRITE']],
    plan: [`(id: "${plan.id}") { id }`, PLANS],
    plans: ['{ totalCount }', PLANS],
    publishedPlan: [`(date: "${DATE}") { id }`, PLANS],
    planDifferences: [`(fromId: "${plan.id}", toId: "${plan.id}") { totalCount }`, ['PLANS_READ']],
    assignments: [`(filter: { participantId: "${owner.id}" }) { totalCount }`, ['HISTORY_READ']],
    ride: ['(id: "none") { id }', ['PLANS_READ', 'HISTORY_READ']],
    rides: ['{ totalCount }', ['HISTORY_READ']],
    unservedTrips: ['{ totalCount }', ['HISTORY_READ']],
    impact: ['{ isWithheld }', STATISTICS],
    unmetDemand: ['{ hour }', STATISTICS],
    report: [`(filter: { from: "${DATE}", to: "${DATE}" }) { step }`, ['HISTORY_READ']],
    employers: ['{ id }', ['TRIPS_READ', 'HISTORY_READ']],
    findPeople: ['(text: "owner") { id }', ['TRIPS_READ']],
    notices: [`(date: "${DATE}") { totalCount }`, ['TRIPS_READ']],
    myAnnouncements: ['{ id }', PEOPLE],
    seatOffers: [`(planId: "${plan.id}", tripId: "${owner.trip}") { tripId }`, ADMIN],
    audience: [`(to: { date: "${DATE}" }) { people }`, ADMIN],
    messages: ['{ totalCount }', ADMIN],
    messageCounts: [`(date: "${DATE}") { sent }`, ADMIN],
    admins: ['{ id }', ADMIN],
    setUp: ['{ workplaces }', ADMIN],
    settings: ['{ cutOff }', ADMIN],
    apiKeys: ['{ totalCount }', ADMIN],
    adminLog: ['{ totalCount }', ADMIN],
    webhooks: ['{ id }', ADMIN],
    webhookDeliveries: ['(webhookId: "none") { totalCount }', ADMIN],
  },
  subscription: {
    myRideChanged: ['{ id }', PEOPLE],
    myDayChanged: ['', PEOPLE],
    planProgress: [`(id: "${plan.id}") { id }`, PLANS],
  },
  mutation: {
    requestSignInCode: ['(email: "a@example.org")', ANYONE],
    signIn: [CODE, ANYONE],
    cancelByMail: ['(link: "none") { date }', ANYONE],
    stopMail: ['(link: "none") { date }', ANYONE],
    startSession: ['', PEOPLE],
    requestEmailConfirmation: ['(email: "a@example.org")', PEOPLE],
    confirmEmail: [`${CODE} { id }`, PEOPLE],
    signOut: [`(participantId: "${owner.id}")`, ADMIN],
    removeEmail: [`(participantId: "${owner.id}") { id }`, ADMIN],
    invite: ['(emails: [])', ADMIN],
    withdrawInvitation: ['(id: "none")', ADMIN],
    subscribeToPush: ['(input: { endpoint: "", p256dh: "", auth: "" })', PEOPLE],
    unsubscribeFromPush: ['(endpoint: "")', PEOPLE],
    setCalendar: ['(enabled: false) { id }', PEOPLE],
    saveLocation: ['(input: { kind: OTHER, place: { lat: 50, lon: 10 } }) { id }', PEOPLE],
    deleteLocation: [`(id: "${location.id}")`, ADMIN],
    reportLate: [`(tripId: "${owner.trip}", minutes: 5) { id }`, ['TRIPS_WRITE']],
    reportSetOff: [`(tripId: "${owner.trip}") { id }`, ['TRIPS_WRITE']],
    confirmRide: [`(tripId: "${owner.trip}", tookPlace: true) { id }`, ['TRIPS_WRITE']],
    cancelDay: ['(date: "2027-04-01", onBehalfOf: "owner-subject") { id }', ['TRIPS_WRITE']],
    restoreDay: ['(date: "2027-04-01", onBehalfOf: "owner-subject") { id }', ['TRIPS_WRITE']],
    updateProfile: ['(input: {}, onBehalfOf: "owner-subject") { id }', ['TRIPS_WRITE']],
    registerTrip: [
      `(input: { ${WISH}, date: "2027-03-01", clientId: "a" }, onBehalfOf: "owner-subject") { id }`,
      ['TRIPS_WRITE'],
    ],
    updateTrip: [`(id: "${owner.trip}", input: {}) { id }`, ['TRIPS_WRITE']],
    registerCommute: [
      `(input: { ${WISH}, weekdays: [SUNDAY], firstDate: "2027-03-02", clientId: "a" }, onBehalfOf: "owner-subject") { id }`,
      ['TRIPS_WRITE'],
    ],
    updateCommute: [`(id: "${commute.id}", input: {}) { id }`, ['TRIPS_WRITE']],
    skipCommute: [`(id: "${commute.id}", dates: []) { id }`, ['TRIPS_WRITE']],
    cancelCommute: [`(id: "${commute.id}") { id }`, ['TRIPS_WRITE']],
    cancelTrip: [`(id: "${owner.trip}") { id }`, ['TRIPS_WRITE']],
    importTrips: ['(file: "") { created }', ['TRIPS_WRITE']],
    undoImport: ['(id: "none") { kept }', ['TRIPS_WRITE']],
    planDay: ['(date: "2027-05-01") { id }', ['PLANS_WRITE']],
    publishPlan: [`(id: "${plan.id}") { id }`, ['PLANS_WRITE']],
    cancelPlan: [`(id: "${plan.id}") { id }`, ['PLANS_WRITE']],
    createMeetingPoint: ['(input: { name: "a", lat: 0, lon: 0 }) { id }', ['MEETING_POINTS_WRITE']],
    updateMeetingPoint: ['(id: "none", input: {}) { id }', ['MEETING_POINTS_WRITE']],
    retireMeetingPoint: ['(id: "none") { id }', ['MEETING_POINTS_WRITE']],
    importMeetingPoints: ['(file: "") { created }', ['MEETING_POINTS_WRITE']],
    importMapMeetingPoints: ['{ created }', ['MEETING_POINTS_WRITE']],
    updatePlan: ['(id: "none") { id }', ['PLANS_WRITE']],
    keepRide: ['(id: "none") { id }', ['PLANS_WRITE']],
    seatPassenger: ['(planId: "none", tripId: "none") { id }', ADMIN],
    announce: [`(to: { date: "${DATE}" }, text: "") { people }`, ADMIN],
    sendTestMessage: ['(email: "") { email }', ADMIN],
    inviteAdmin: ['(email: "") { token }', ADMIN],
    removeAdmin: ['(id: "none")', ADMIN],
    createEmployer: ['(name: "") { id }', ADMIN],
    renameEmployer: ['(id: "none", name: "a") { id }', ADMIN],
    deleteEmployer: ['(id: "none")', ADMIN],
    saveWorkplace: ['(input: { employerId: "none", name: "a", place: {} }) { id }', ADMIN],
    removeWorkplace: ['(id: "none")', ADMIN],
    createParticipant: ['(input: {}) { id }', ADMIN],
    updateParticipant: [`(id: "${owner.id}", input: {}) { id }`, ADMIN],
    clearLegCache: ['', ADMIN],
    updateSettings: ['(input: {}) { cutOff }', ADMIN],
    createApiKey: ['(name: "a", scopes: [TRIPS_READ]) { secret }', ADMIN],
    revokeApiKey: ['(id: "none") { id }', ADMIN],
    createWebhook: ['(input: { url: "" }) { id }', ADMIN],
    updateWebhook: ['(id: "none", input: {}) { id }', ADMIN],
    rotateWebhookSecret: ['(id: "none") { id }', ADMIN],
    deleteWebhook: ['(id: "none")', ADMIN],
    redeliver: ['(id: "none") { id }', ADMIN],
    avoid: [`(participantId: "${owner.id}", companionId: "${driver.id}", avoided: false) { id }`, ADMIN],
    eraseParticipant: [`(id: "${owner.id}")`, ADMIN],
  },
};

const viewers = { stranger: site.withToken(undefined), other: site.as('other'), fellow };
for (const scope of SCOPES) viewers[scope] = await site.key(scope);
viewers.admin = site.admin;

/** Every field that can be reached from a type, so that a new one is looked at without being named here. */
function everythingIn(type, depth) {
  const fields = Object.values(type.getFields()).filter(
    (field) => depth > 0 || !isObjectType(getNamedType(field.type)),
  );
  const isDeadEnd = (name) => ['Place', 'Companion', 'Stop', 'MeetingPoint'].includes(name);
  const select = (field) =>
    isObjectType(getNamedType(field.type))
      ? `${field.name} ${everythingIn(getNamedType(field.type), isDeadEnd(getNamedType(field.type).name) ? 1 : depth - 1)}`
      : field.name;
  return `{ ${fields.map(select).join(' ')} }`;
}

test("on no path from their own trip does a passenger see more of the others than a first name, nor a driver more than their passengers' stops", async () => {
  const paths = [
    ['Trip', '#'],
    ['Ride', '{ ride # }'],
    ['Assignment', '{ ride { assignments # } }'],
  ];
  const seenBy = async ({ ask, trip }) =>
    JSON.stringify(
      await Promise.all(
        paths.map(([type, path]) =>
          ask(`{ trip(id: "${trip}") ${path.replace('#', everythingIn(schema.getType(type), 3))} }`),
        ),
      ),
    );
  const [byOwner, byDriver] = [await seenBy(owner), await seenBy(driver)];
  for (const shown of [...owner.secrets, '"fellow"', '"driver"']) expect(byOwner).toContain(shown);
  for (const secret of [...fellow.secrets, ...driver.secrets, fellow.trip, driver.trip])
    expect(byOwner).not.toContain(secret);
  expect(owner.secrets.filter((secret) => byDriver.includes(secret))).toEqual(['owner-home', String(km(3).lat)]);
});

test('a key sees rides of a plan, and phone numbers, only by the scopes for those', async () => {
  const query = `{ plan(id: "${plan.id}") { rides { nodes { participant { name phone } trip { id } } } } }`;
  expect((await viewers.PLANS_WRITE.refusal(query)).code).toBe('FORBIDDEN');
  expect((await viewers.PLANS_READ.ask(query)).rides.nodes).toEqual([
    { participant: { name: 'driver driver-surname', phone: null }, trip: null },
  ]);
});

test.each([
  ['/export/assignments.csv', ['HISTORY_READ']],
  ['/export/assignments.xlsx', ['HISTORY_READ']],
  ['/export/rides.xlsx', ['HISTORY_READ']],
  ['/export/meeting-points.xlsx', STATISTICS],
  ['/export/rides.geojson', ['HISTORY_READ']],
  ['/export/meeting-points.geojson', STATISTICS],
  [`/export/plans/${plan.id}/problem.json`, ['PLANS_READ']],
  ['/export/day.xlsx', ['HISTORY_READ']],
  ['/export/report.xlsx', ['HISTORY_READ']],
  ['/import/map', ADMIN],
  ['/export/gtfs.zip', ANYONE],
  ['/app/index.html', ANYONE],
  ['/import/trips', ['TRIPS_WRITE']],
  ['/import/trips/columns', ['TRIPS_WRITE']],
  ['/import/trips/none/undo', ['TRIPS_WRITE']],
  ['/import/template.xlsx', ['TRIPS_WRITE']],
  ['/import/meeting-points', ['MEETING_POINTS_WRITE']],
])('%s is for admins and %o', async (path, allowed) => {
  const admitted = [];
  for (const [name, { http }] of Object.entries(viewers))
    if (![401, 403].includes((await http(path, { method: path.includes('.') ? 'GET' : 'POST' })).status))
      admitted.push(name);
  expect(admitted).toEqual([...allowed, 'admin']);
});

test("a key may read somebody's address and choices, an admin their places too, and only they their calendar's address", async () => {
  await site.sql("UPDATE participants SET email = 'owner@example.org', language = 'nn' WHERE id = $1", [owner.id]);
  const fields = '{ email language mailedKinds pushedKinds locations { id } calendarPath }';
  const seenBy = async ({ ask }) =>
    (await ask(`{ assignments(filter: { participantId: "${owner.id}" }) { nodes { participant ${fields} } } }`))
      .nodes[0].participant;
  const own = await owner.ask(`{ me ${fields} }`);
  expect(own).toMatchObject({ email: 'owner@example.org', language: 'nn', locations: [location], calendarPath });
  expect(await seenBy(site.admin)).toEqual({ ...own, calendarPath: null });
  const reader = await site.key('HISTORY_READ', 'TRIPS_READ');
  expect(await seenBy(reader)).toEqual({ ...own, locations: [], calendarPath: null });
  expect(Object.values(await seenBy(viewers.HISTORY_READ)).flat()).toEqual([null, null, null]);
});

test("a calendar opens by its address alone, and the demo's mail for nobody outside a demo", async () => {
  const statusOf = async (viewer, path) => (await viewer.http(path)).status;
  expect(await statusOf(viewers.stranger, calendarPath)).toBe(200);
  for (const path of [calendarPath.replace(owner.id, fellow.id), `/calendar/${owner.id}.ics`, '/demo/mail'])
    expect([await statusOf(viewers.stranger, path), await statusOf(site.admin, path)]).toEqual([404, 404]);
});

test.each(Object.keys(OPERATIONS))('every %s has its rule stated here', (kind) => {
  expect(Object.keys(OPERATIONS[kind]).sort()).toEqual(Object.keys(schema.getRootType(kind).getFields()).sort());
});

test.each(
  Object.entries(OPERATIONS).flatMap(([kind, fields]) =>
    Object.entries(fields).map(([field, rule]) => [kind, field, ...rule]),
  ),
)('%s %s admits only those it should', async (kind, field, rest, allowed) => {
  const admitted = [];
  for (const [name, viewer] of Object.entries(viewers)) {
    const operation = `${kind} { ${field} ${rest} }`;
    const { errors, data } = kind === 'subscription' ? await viewer.subscribe(operation) : await viewer.send(operation);
    const code = errors?.[0]?.extensions?.code;
    const isHidden = (code === 'NOT_FOUND' && !rest.includes('none')) || (field === 'trip' && data?.trip === null);
    if (name === 'stranger' && allowed !== ANYONE) expect(code).toBe('UNAUTHENTICATED');
    expect([undefined, 'UNAUTHENTICATED', 'FORBIDDEN', 'NOT_FOUND', 'CONFLICT', 'BAD_USER_INPUT']).toContain(code);
    if (!isHidden && code !== 'UNAUTHENTICATED' && code !== 'FORBIDDEN') admitted.push(name);
  }
  expect(admitted).toEqual([...allowed, 'admin']);
});
