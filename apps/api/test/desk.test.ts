import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { backupLines, Database, restore } from '@samkjor/store';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { emptyDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';
import { codeIn, openPostOffice, SIGN_IN } from '../../../test/mail.ts';
import { DATE, km, openSite } from '../../../test/site.ts';
import { at, writeTinyMap } from '../../../test/tiny-map.ts';

const folder = scratchFolder();
const office = await openPostOffice();
const site = await openSite({ env: office.env });
afterAll(() => site.close().then(office.close));
await site.set({ language: 'en' });

const { admin } = site;
const stranger = site.withToken(undefined);
const enter = async (input) =>
  (await admin.ask('mutation ($input: ParticipantInput!) { createParticipant(input: $input) { id } }', { input })).id;
const tripFor = async (participantId, role, from, date = DATE) =>
  (
    await admin.ask(
      'mutation ($input: TripInput!, $participantId: ID) { registerTrip(input: $input, participantId: $participantId) { id } }',
      { participantId, input: { role, date, origin: km(from), destination: km(20), latestArrival: '08:00' } },
    )
  ).id;
const importAs = (sender, lines, more = '') =>
  admin.ask(
    `mutation ($file: Base64!, $sender: String) { importTrips(file: $file, sender: $sender, skipBadRows: true ${more}) {
      created leftOut leftOutRows { row cells { header value } causes { column fault { code } } } } }`,
    { sender, file: Buffer.from(lines.join('\n')).toString('base64') },
  );
const employers = () => admin.ask('{ employers { id name sender people } }');

describe('employers', () => {
  const HEADER = 'participant,name,role,date,origin_lat,origin_lon,destination,latest_arrival';
  const row = (number, name, place = 'dock', date = '2027-02-01') =>
    `${number},${name},driver,${date},50,10,${place},08:00`;
  const add = async (name) => {
    const { id } = await admin.ask(`mutation { createEmployer(name: "${name}") { id } }`);
    const input = { employerId: id, name: 'Dock', place: km(20) };
    await admin.ask('mutation ($input: WorkplaceInput!) { saveWorkplace(input: $input) { id } }', { input });
    return id;
  };

  test('two files with the same numbers stay two sets of people, also through a change of name', async () => {
    const [yard] = [await add('Yard'), await add('Mill')];
    await importAs('Yard', [HEADER, row(1, 'One Atyard')]);
    await importAs('Mill', [HEADER, row(1, 'One Atmill'), row(2, 'Two Atmill')]);
    await admin.ask(`mutation { renameEmployer(id: "${yard}", name: "Shipyard") { id } }`);
    await add('Yard');
    expect((await importAs('Yard', [HEADER, row(1, 'One Atyard')])).created).toBe(0);
    expect((await employers()).map(({ name, sender, people }) => [name, sender, people])).toEqual([
      ['Mill', 'Mill', 2],
      ['Shipyard', 'Yard', 1],
      ['Yard', 'Yard+', 0],
    ]);
    expect((await admin.refusal('mutation { createEmployer(name: " MILL ") { id } }')).message).toBe(
      'name: is in use already',
    );
    expect((await admin.refusal(`mutation { deleteEmployer(id: "${yard}") }`)).code).toBe('CONFLICT');
  });

  test('undoing a file that went to the wrong employer frees its people for the right one', async () => {
    const [, right] = [await add('Wrong'), await add('Right')];
    const id = await enter({ name: 'Known Before', email: 'known@example.org' });
    await tripFor(id, 'DRIVER', 0, '2027-02-02');
    const lines = [`${HEADER},email`, `${row(1, 'Known Before')},known@example.org`];
    await importAs('Wrong', lines);
    const { nodes } = await admin.ask('{ imports(first: 1) { nodes { id } } }');
    expect(await admin.ask(`mutation { undoImport(id: "${nodes[0].id}") { removed restored } }`)).toEqual({
      removed: 1,
      restored: 0,
    });
    await importAs('Right', lines);
    expect(await admin.ask(`{ participant(id: "${id}") { employerId } }`)).toEqual({ employerId: right });
  });

  test('every row that gives no trip is counted, and comes back with all its cells and its cause', async () => {
    const rows = [row(3, 'Good One'), row(4, 'Bad Place', 'nowhere'), row(5, 'Long Ago', 'dock', '2026-01-05')];
    const report = await importAs('Mill', [`${HEADER},shoe size`, ...rows.map((line) => `${line},42`)]);
    expect(report).toMatchObject({
      created: 1,
      leftOut: 2,
      leftOutRows: [
        { row: 3, causes: [{ column: 'destination', fault: { code: 'UNKNOWN_MEETING_POINT' } }] },
        { row: 4, causes: [{ column: null, fault: { code: 'ROW_PAST' } }] },
      ],
    });
    expect(report.leftOutRows[0].cells.map(({ value }) => value).join()).toBe(`${rows[1]},42`);
  });
});

describe('finding a person', () => {
  const namesFor = async (text) =>
    (await admin.ask('query ($text: String!) { findPeople(text: $text) { name } }', { text })).map(({ name }) => name);

  test('goes by parts of a name in any order, or of a number however it is spaced', async () => {
    await enter({ name: 'Første Prøveperson', phone: '+47 400 12 345', email: 'first@example.org' });
    await enter({ name: 'Andre Storprøve', phone: '41098765' });
    for (const text of [
      'første',
      'PRØVEP FØR',
      '40012345',
      '4 00 123',
      '+4740012345',
      '0047 400 12 345',
      'first@ex',
      'forste',
      'Foerste',
    ])
      expect([text, await namesFor(text)]).toEqual([text, ['Første Prøveperson']]);
    for (const text of ['410 98 765', '+47 410 98 765', '98-765'])
      expect([text, await namesFor(text)]).toEqual([text, ['Andre Storprøve']]);
    expect(await namesFor('prøve')).toEqual(['Første Prøveperson', 'Andre Storprøve']);
    for (const text of ['', '.*', '%', '(', '\\']) expect(await namesFor(text)).toEqual([]);
  });

  test("an address is one person's, and the log names people only until they are erased", async () => {
    await expect(enter({ name: 'Third', email: 'FIRST@example.org' })).rejects.toThrow(
      'input.email: belongs to another',
    );
    const id = await enter({ name: 'Third' });
    await tripFor(id, 'DRIVER', 0, '2027-03-01');
    const last = async () =>
      (await admin.ask('{ adminLog(first: 3) { nodes { action participant { name } } } }')).nodes;
    expect((await last())[0]).toEqual({ action: 'registerTrip', participant: { name: 'Third' } });
    await admin.ask(`mutation { eraseParticipant(id: "${id}") }`);
    expect(JSON.stringify(await last())).not.toContain('Third');
  });
});

describe('telling people', () => {
  const AUDIENCE = '{ people byEmail byPush unreached { nodes { name } } }';
  const people = {};

  test('a draft says who would be told, and afterwards the date says what failed', async () => {
    office.gate = ({ to }) =>
      to.startsWith('gone') && Promise.reject(Object.assign(new Error(), { responseCode: 550 }));
    const emails = { Driver: 'driver@example.org', Gone: 'gone@example.org', Silent: null };
    for (const [name, email] of Object.entries(emails)) {
      const id = await enter({ name, email });
      people[name] = {
        id,
        trip: await tripFor(id, name === 'Driver' ? 'DRIVER' : 'PASSENGER', name === 'Driver' ? 0 : 5),
      };
    }
    const { id } = await site.plan(DATE, 'publish: false');
    expect((await admin.ask(`{ plan(id: "${id}") { audience ${AUDIENCE} } }`)).audience).toEqual({
      people: 3,
      byEmail: 2,
      byPush: 0,
      unreached: { nodes: [{ name: 'Silent' }] },
    });
    await admin.ask(`mutation { publishPlan(id: "${id}") { id } }`);
    await site.sent();
    expect(await admin.ask(`{ messageCounts(date: "${DATE}") { sent waiting troubled } }`)).toEqual({
      sent: 1,
      waiting: 0,
      troubled: 1,
    });
    const troubled = `{ messages(filter: { date: "${DATE}", isTroubled: true }) { nodes { participant { name } state fault { message } } } }`;
    expect((await admin.ask(troubled)).nodes).toEqual([
      { participant: { name: 'Gone' }, state: 'FAILED', fault: { message: 'failed: SMTP 550' } },
    ]);
  });

  test('somebody whose mail failed counts as unreached, and is told once the address is corrected', async () => {
    const unreached = async () =>
      (await admin.ask(`{ audience(to: { date: "${DATE}" }) ${AUDIENCE} }`)).unreached.nodes
        .map(({ name }) => name)
        .sort();
    expect(await unreached()).toEqual(['Gone', 'Silent']);
    await admin.ask(
      `mutation { updateParticipant(id: "${people.Gone.id}", input: { email: "back@example.org" }) { id } }`,
    );
    expect((await office.take('back@example.org')).text).toContain('Driver');
    expect(await unreached()).toEqual(['Silent']);
  });

  test('an announcement reaches one car as plain text, by mail and in the app', async () => {
    const other = site.as('other');
    await other.register('DRIVER', km(200), km(220));
    const rideId = (await site.trip(people.Driver.trip)).ride.id;
    const ANNOUNCE = `mutation ($to: Recipients!, $text: String!) { announce(to: $to, text: $text) ${AUDIENCE} }`;
    const text = '<b>The bridge</b> is closed.\r\nTake the ferry.';
    expect(await admin.ask(ANNOUNCE, { to: { rideId }, text })).toMatchObject({ people: 3, byEmail: 2 });
    const mail = await office.take('driver@example.org', /^A message from/);
    expect(mail.text).toContain('<b>The bridge</b> is closed.\nTake the ferry.');
    expect(mail.html).not.toContain('<b>');
    expect(await other.ask('{ myAnnouncements { text } }')).toEqual([]);
    await admin.ask(ANNOUNCE, { to: { date: DATE }, text: 'To all.' });
    expect(await other.ask('{ myAnnouncements { text } }')).toEqual([{ text: 'To all.' }]);
    expect((await admin.refusal(ANNOUNCE, { to: { rideId, date: DATE }, text })).field).toBe('to');
    expect((await admin.refusal(ANNOUNCE, { to: { rideId }, text: 'x'.repeat(601) })).field).toBe('text');
  });

  test("a date's notices since publishing say what a cancellation did to each", async () => {
    await admin.ask(`mutation { cancelDay(date: "${DATE}", participantId: "${people.Driver.id}") { id } }`);
    await site.mended();
    const { nodes } = await admin.ask(`{ notices(date: "${DATE}") { nodes { kind trip { participant { name } } } } }`);
    expect(nodes.map(({ kind, trip }) => `${trip.participant.name} ${kind}`).sort()).toEqual([
      'Driver WITHDRAWN',
      'Gone WITHDRAWN',
      'Silent WITHDRAWN',
      'null ASSIGNED',
    ]);
  });

  test('a test message goes through the outbox', async () => {
    await admin.ask('mutation { sendTestMessage(email: "desk@example.org") { email } }');
    await office.take('desk@example.org', /^A test/);
    await site.sent();
    expect((await admin.ask('{ setUp { testMessage { message { state } } } }')).testMessage.message.state).toBe('SENT');
  });
});

describe('admins', () => {
  const REQUEST = 'mutation ($email: String!) { requestSignInCode(email: $email, language: "en", asAdmin: true) }';
  const INVITE = 'mutation ($email: String!) { inviteAdmin(email: $email) { admin { id } token } }';
  const roleOf = async (client) => (await client.send('{ installation { viewerRole } }')).data?.installation.viewerRole;

  test('one who is invited signs in by a code, until another removes them', async () => {
    const email = 'colleague@example.org';
    await stranger.ask(REQUEST, { email });
    await site.sent();
    expect(office.to(email)).toEqual([]);
    const invited = await admin.ask(INVITE, { email });
    expect(invited.token).toBeNull();
    expect((await office.take(email)).text).toContain(`${site.url}/`);
    const requestId = await stranger.ask(REQUEST, { email });
    const colleague = site.withToken(
      await stranger.ask(SIGN_IN, { requestId, code: codeIn(await office.take(email, /code/)) }),
    );
    expect(await roleOf(colleague)).toBe('ADMIN');
    const removal = `mutation { removeAdmin(id: "${invited.admin.id}") }`;
    expect((await colleague.refusal(removal)).code).toBe('CONFLICT');
    await admin.ask(removal);
    expect(await roleOf(colleague)).toBeUndefined();
  });

  test('without mail there is a token to hand over, which lasts a week or until the next', async () => {
    const quiet = await openSite();
    onTestFinished(() => quiet.close());
    const invited = async () => quiet.withToken((await quiet.admin.ask(INVITE, { email: 'a@example.org' })).token);
    const [earlier, colleague] = [await invited(), await invited()];
    expect([await roleOf(earlier), await roleOf(colleague)]).toEqual([undefined, 'ADMIN']);
    quiet.clock.now = new Date(+quiet.clock.now + 7 * 86_400_000);
    expect(await roleOf(colleague)).toBeUndefined();
  });
});

test('an uploaded map is used at once, outlasts a bad upload, and comes along in a backup', async () => {
  const town = await openSite({ env: { SAMKJOR_MAP_CACHE: `${folder}/first` } });
  onTestFinished(() => town.close());
  const upload = async (body) =>
    (await town.admin.http('/import/map?name=town.osm.pbf', { method: 'POST', body })).json();
  expect(await upload(readFileSync(writeTinyMap(folder)))).toEqual({ name: 'town.osm.pbf', meetingPoints: 3 });
  expect((await upload('<html>')).errors[0].extensions).toMatchObject({ field: 'file', fault: { code: 'NOT_A_MAP' } });

  const url = await emptyDatabase();
  const lines = [];
  for await (const piece of backupLines(town.service.database)) lines.push(...piece.trim().split('\n'));
  const database = new Database(url);
  await restore(database, Readable.from(lines)).finally(() => database.close());
  const restored = await openSite({ url, env: { SAMKJOR_MAP_CACHE: `${folder}/second` } });
  onTestFinished(() => restored.close());
  for (const each of [town, restored]) {
    expect(await each.admin.ask('{ searchAddresses(text: "Omveien 7", first: 1) { label } }')).toEqual([
      { label: 'Omveien 7, 1111 Vestvik' },
    ]);
    await each.as('d').register('DRIVER', at(100, 0), at(5540, 400));
    expect((await each.plan()).travelSource).toBe('Valhalla on town.osm.pbf');
  }
});
