import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import readXlsxFile from 'read-excel-file/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executablePath, expectAccessiblePage, launch, watchForTroubles } from '../../../test/browser.ts';
import { outside, scratchFolder } from '../../../test/files.ts';
import { codeIn, openPostOffice } from '../../../test/mail.ts';
import { DATE, openSite } from '../../../test/site.ts';
import { writeTinyMap } from '../../../test/tiny-map.ts';
import { keyboardAt } from './keyboard.ts';

const folder = scratchFolder();
const TOWNS = [
  { name: 'a made-up town', map: writeTinyMap(folder), far: 'Storgata 2', near: 'Omveien 7', work: 'Storgata 9' },
  {
    name: 'Liechtenstein',
    map: outside('data/liechtenstein/map.osm.pbf'),
    far: 'Landstrasse 20, Balzers',
    near: 'Landstrasse 313, Triesen',
    work: 'Landstrasse 48, Schaan',
  },
].filter(({ map }) => map);

// The first driver has both of those who are due at eight, since one stop is less than two.
const YARD = [
  ['Driver Alpha', 2, '07:30', '08:00'],
  ['Driver Beta', 1, '07:30', '08:00'],
  ['Driver Gamma', 3, '08:50', '09:00'],
  ['Rider One', '', '07:30', '08:00'],
  ['Rider Two', '', '07:30', '08:00', ''],
  ['Rider Three', '', '09:10', '09:15'],
  ['Rider Four', '', '08:50', '09:00', 'gone@example.org'],
];
const SCHOOL = [
  ['Driver Delta', 3, '11:30', '12:00'],
  ['Driver Epsilon', 1, '11:30', '12:00'],
  ...['Five', 'Six', 'Seven'].map((name) => [`Rider ${name}`, '', '11:30', '12:00']),
];
const mailOf = (name) => `${name.split(' ')[1].toLowerCase()}@example.org`;

describe.runIf(executablePath).each(TOWNS)("an officer's jobs by keyboard, in $name", ({ map, far, near, work }) => {
  let [office, site, browser, page, keys] = [];
  const troubles = [];
  const within = (place) => ({
    button: (name) => place.getByRole('button', { name, exact: true }),
    field: (label) => place.getByLabel(label, { exact: true }),
    sees: (text) => place.getByText(text).first().waitFor(),
  });
  const [button, field, sees] = ['button', 'field', 'sees'].map((name) => (text) => within(page)[name](text));
  const dialog = () => within(page.getByRole('dialog'));
  const panel = (name) => within(page.getByRole('region', { name }));
  const link = (name) => page.getByRole('link', { name, exact: true });
  const combobox = (name) => page.getByRole('combobox', { name, exact: true });
  const expectAccessible = () => expectAccessiblePage(page);

  async function closeDialog() {
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
  }

  async function downloadBy(control) {
    const [download] = await Promise.all([page.waitForEvent('download'), keys.press(control)]);
    return readFileSync(await download.path());
  }

  /** The clicks are counted from here, with the choice of the person as the first. */
  async function search(text, name) {
    keys.clicks = 0;
    await keys.lookUp(combobox('Find a person'), text);
    await page.getByRole('heading', { name, level: 1 }).waitFor();
  }

  /** Every employer numbers its people from one. */
  function rowsOf(people, phones) {
    const rows = people.map(([name, seats, from, to, email = mailOf(name)], i) =>
      [i + 1, name, `+47 ${phones} 00${i}`, email, seats ? 'driver' : 'passenger', seats, DATE, seats ? far : near]
        .concat(from, to)
        .join(';'),
    );
    return ['participant;name;phone;email;role;seats;date;origin;earliest_arrival;latest_arrival', ...rows];
  }

  async function attachFile(employer, text) {
    await keys.press(panel(employer).button('Import a file'));
    await keys.attach(field('File'), { name: 'people.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  }

  beforeAll(async () => {
    office = await openPostOffice();
    office.gate = ({ to }) => {
      if (to.startsWith('gone')) throw Object.assign(new Error('No such user'), { responseCode: 550 });
    };
    site = await openSite({ now: '2027-01-10T14:00Z', env: { ...office.env, SAMKJOR_MAP_CACHE: `${folder}/cache` } });
    browser = await launch();
    page = await browser.newPage({ locale: 'en-GB', viewport: { width: 1280, height: 900 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(180_000);
    watchForTroubles(page, [site.url], troubles);
    keys = keyboardAt(page);
  });
  afterAll(() => browser.close().then(() => site.close().then(office.close)));

  test('starts a pilot from an empty installation, and invites a colleague', async () => {
    await page.goto(`${site.url}/#token=${await site.admin.token}`);
    await sees('0 of 6 steps are done');
    await expectAccessible();
    await keys.attach(field('Map file (.osm.pbf)'), map);
    await sees(`In use: ${basename(map)}`);

    await keys.press(button('Import from the map'));
    await keys.press(button('Import'));
    await sees(/Imported: \d+ new/);
    await closeDialog();

    for (const name of ['Yard', 'School']) {
      await keys.press(button('Add an employer'));
      await keys.type(field("The employer's name"), name);
      await page.keyboard.press('Enter');
      await keys.press(button(`Add a workplace: ${name}`));
      await keys.lookUp(combobox('Address'), work);
      await expect.poll(() => combobox('Address').inputValue()).not.toBe(work);
      await expectAccessible();
      await keys.press(dialog().button('Save'));
      await button(`Change: ${name}`).waitFor();
    }

    await keys.press(field('Anybody'), 'ArrowDown');
    await keys.type(field('E-mail domains'), 'example.org');
    await keys.press(panel('Who may join').button('Save'));
    await keys.type(field('Cut-off'), '19:00');
    await keys.press(field('Review before publishing'), 'Space');
    await keys.press(panel('The cut-off').button('Save'));
    await keys.select(field('Language of messages'), 'English');
    await keys.type(field('Your e-mail address'), 'officer@example.org');
    await keys.press(button('Send a test message'));
    await office.take('officer@example.org');
    await sees('The pilot is ready');
    await expectAccessible();
    expect(await site.admin.ask('{ settings { joining joiningDomains cutOff reviewBeforePublishing } }')).toEqual({
      joining: 'DOMAINS',
      joiningDomains: ['example.org'],
      cutOff: '19:00',
      reviewBeforePublishing: true,
    });

    await keys.type(field("A colleague's e-mail address"), 'colleague@example.org');
    await keys.press(button('Invite as admin'));
    await office.take('colleague@example.org');
    await keys.press(button('Sign out'));
    await keys.type(field('E-mail'), 'colleague@example.org');
    await expectAccessible();
    await keys.press(button('Send me a code'));
    await keys.type(field('Code'), codeIn(await office.take('colleague@example.org')));
    await keys.press(button('Sign in'));
    await page.getByRole('heading', { name: 'Monday, 11 January 2027' }).waitFor();
  });

  test("takes in two employers' files, and gives back the rows left out so that they can be mended", async () => {
    const bad = Array.from(
      { length: 25 },
      (_, i) => `${i + 20};Extra ${i};+47 455 00 0${i + 10};;pilot;;2027-02-01;${near};;08:00`,
    );
    await keys.press(link('Employers'));
    await attachFile('Yard', [...rowsOf(YARD, '400 00'), ...bad].join('\n'));
    await sees('25 rows cannot be imported as they are');
    await expectAccessible();
    const { y, height } = await button('Import the good rows only').boundingBox();
    expect(y + height).toBeLessThan(page.viewportSize().height);
    await keys.press(button('Import the good rows only'));
    await sees('25 rows were left out.');
    const leftOut = String(await downloadBy(button('Download the rows left out')));
    expect(leftOut.trim().split('\n')).toHaveLength(26);
    await closeDialog();

    await attachFile('Yard', leftOut.replace('pilot', 'passenger').split('\n').slice(0, 2).join('\n'));
    await keys.press(button('Import'));
    await sees('Imported: 1 new');
    await closeDialog();
    expect(await site.sql("SELECT phone FROM participants WHERE name = 'Extra 0'")).toEqual([
      { phone: '+47 455 00 010' },
    ]);

    await attachFile('School', rowsOf(SCHOOL, '900 00').join('\n'));
    await keys.press(button('Import'));
    await sees('Imported: 5 new, 0 updated');
    await sees('No row was left out.');
    await closeDialog();
    await panel('Yard').sees('8 people');
    await panel('School').sees('5 people');
    await expectAccessible();
  });

  test('reviews tomorrow: makes the smallest change, and seats somebody in a car that a new run keeps', async () => {
    await keys.press(link('Day'));
    await keys.press(button('Plan now'));
    await keys.press(link('Without a ride (1)'));
    await sees(/10 minutes earlier\. That gives a seat with Driver Gamma/);
    expect(await page.locator('.cards > li').innerText()).toMatch(
      /Rider Three.*\+47 400 00 005.* to Yard\. Arrives 09:10–09:15\..*No car's route and time fit/s,
    );
    await expectAccessible();
    await keys.press(button('Make this change'));
    await sees('Everybody has a ride.');

    await keys.press(link('Cars'));
    await keys.press(page.getByRole('button', { name: /^Driver Delta/ }));
    await keys.press(button('Move: Rider Five'));
    await keys.lookUp(combobox('Driver'), 'eps');
    await expect.poll(() => button('Seat them here').count()).toBe(2);
    await expectAccessible();
    await keys.press(button('Seat them here').last());
    await sees('Rider Five rides with Driver Epsilon');
    await keys.press(button('All cars'));
    await page.locator('[data-car]:focus', { hasText: 'Driver Delta' }).waitFor();

    await keys.press(page.getByRole('button', { name: /^Driver Alpha/ }));
    await keys.press(field('Keep this car as it is through a new run'), 'Space');
    await keys.press(button('All cars'));
    await page.getByRole('button', { name: /^Driver Alpha Kept/ }).waitFor();
    await keys.press(button('Plan again'));
    await sees('Draft, version 4');
    await page.getByRole('button', { name: /^Driver Epsilon Kept .* Rider Five$/ }).waitFor();
    await page.getByRole('button', { name: /^Driver Alpha Kept/ }).waitFor();
    await expectAccessible();
  });

  test('tells people, says who was not reached, and gets the day out by message, on paper and in a workbook', async () => {
    await keys.press(button('Publish'));
    await dialog().sees('11 of 12 people can be told: 11 by e-mail');
    await page.getByRole('row', { name: /Rider Two \+47 400 00 004/ }).waitFor();
    await expectAccessible();
    await keys.press(button('Publish and tell them'));
    await keys.press(link('Messages (1 failed)'));
    await page.getByRole('row', { name: /Rider Four .* gone@example.org Failed The address was refused/ }).waitFor();
    await expectAccessible();

    async function send(text) {
      await keys.type(dialog().field('Message'), text);
      await keys.press(button('Send'));
      await sees('The message is on its way.');
      await closeDialog();
      await site.sent();
      return office.mails.flatMap((mail) => (mail.text.includes(text) ? mail.to : [])).sort();
    }
    await keys.press(button('Send a message'));
    expect(await send('The bridge is closed')).toHaveLength(10);
    await keys.press(button('Send a message'));
    await keys.select(field('Send to'), 'Everybody at School');
    expect(await send('Use the back gate')).toEqual(SCHOOL.map(([name]) => mailOf(name)).sort());
    await keys.press(link('Cars'));
    await keys.press(page.getByRole('button', { name: /^Driver Epsilon/ }));
    await keys.press(button('Message to this car'));
    expect(await send('Bring a snow shovel')).toEqual(['epsilon@example.org', 'five@example.org']);

    await keys.press(button('Download the day'));
    await keys.select(field('Employer'), 'School');
    const [{ data }] = await readXlsxFile(await downloadBy(button('Download xlsx')));
    expect(data.slice(1).map(([name]) => name)).toEqual(SCHOOL.map(([name]) => name).sort());
    await closeDialog();
    await keys.press(link('Print the day'));
    await sees('The way out: 5 cars');
    await expectAccessible();
    await page.emulateMedia({ media: 'print' });
    const printed = await page.locator('main').innerText();
    await page.emulateMedia({ media: 'screen' });
    expect(printed.match(/(?<=In: )Rider \w+/g)).toHaveLength(7);
  });

  test('cancels for a driver who phones at 06:30, from a phone, and sees what became of each passenger', async () => {
    site.clock.now = site.service.instantOf(DATE, 6.5 * 3600);
    await page.setViewportSize({ width: 390, height: 800 });
    await page.goto(`${site.url}/#token=${await site.admin.token}`);
    await page.getByRole('button', { name: 'Today', pressed: true }).waitFor();
    await expectAccessible();
    await search('40 00 00 00', 'Driver Alpha');
    const cancel = page.getByRole('button', { name: /^Cancel …: Today/ });
    const { x, y, width, height } = await cancel.boundingBox();
    expect([x + width < 390, y + height < 800]).toEqual([true, true]);
    await keys.press(cancel);
    await sees('It affects 2 others');
    await expectAccessible();
    await keys.press(button('Cancel the trip'));
    expect(keys.clicks).toBeLessThanOrEqual(5);

    const people = page.getByRole('dialog').getByRole('listitem');
    await people.getByText('Rides with Driver Beta').waitFor();
    await people.getByText('No ride: The possible cars are taken').waitFor();
    await people.filter({ hasText: /Rider One\s*\+47 400 00 003.*Has been sent a message/ }).waitFor();
    await people.filter({ hasText: /^Driver Beta\s*\+47 400 00 001.*with 1 passenger/ }).waitFor();
    await people.filter({ hasText: /Rider Two\s*\+47 400 00 004.*phone them/ }).waitFor();
    await expectAccessible();
    await keys.press(button('Done'));

    await page.setViewportSize({ width: 1280, height: 900 });
    await keys.press(link('Day'));
    await keys.press(link('Changes'));
    await page.getByRole('row', { name: /Rider \w+ \+47.* Loses the ride No ride/ }).waitFor();
    await page.getByRole('row', { name: /Rider \w+ \+47.* Ride changes Rides with Driver Beta/ }).waitFor();
    await expectAccessible();
  });

  test('helps a commuter who phones: a commute, a changed trip, their messages, their data and erasure', async () => {
    async function inFiveClicks(steps) {
      await keys.press(link('Trips'));
      await search('der six', 'Rider Six');
      await steps();
      expect(keys.clicks).toBeLessThanOrEqual(5);
    }
    await inFiveClicks(async () => {
      await keys.press(button('Add a commute'));
      await keys.type(field('Arrives by'), '07:45');
      await expectAccessible();
      await keys.press(button('Save'));
      await panel('Commutes').sees(/to School\. Arrives 07:15–07:45/);
    });
    await inFiveClicks(async () => {
      await keys.press(page.getByRole('button', { name: /^Change: The way out – Tomorrow/ }));
      await keys.type(field('Arrives by'), '10:00');
      await keys.press(button('Save'));
      await panel('Coming days').sees('Arrives 09:30–10:00');
    });
    await inFiveClicks(async () => {
      await keys.press(button('Add a single trip'));
      await keys.type(field('Date'), '2027-01-16');
      await keys.press(button('Save'));
      await keys.press(page.getByRole('button', { name: /more days/ }));
      await sees('Saturday, 16 January 2027');
    });
    await inFiveClicks(async () => {
      await keys.press(page.getByRole('button', { name: /^Pause: / }));
      await keys.type(field('First date'), '2027-01-18');
      await keys.press(button('Save'));
      await sees('Paused on 7 dates from 18 Jan 2027 to 24 Jan 2027.');
    });
    await panel('Coming days').sees('Rides with Driver Delta');
    await panel('Messages sent').sees('“Use the back gate”');
    await expectAccessible();
    await inFiveClicks(async () => {
      expect(String(await downloadBy(button('Export all their data')))).toContain('six@example.org');
      await keys.press(button('Erase this person'));
      await keys.press(button('Yes'));
      await sees('This person is erased.');
    });
    await keys.type(combobox('Find a person'), 'der six');
    await sees('Nobody matches.');
    await keys.type(combobox('Find a person'), '');
  });

  test('reports the quarter without names, on at most two pages and in a workbook', async () => {
    const figure = (name) =>
      page.locator('.figures div', { has: page.getByText(name, { exact: true }) }).locator('strong');
    await site.mended();
    await keys.press(link('Report'));
    await sees('Carpooling in Q1 2027');
    await page.getByRole('row', { name: /^Smaller groups together 10 10 5 of 6/ }).waitFor();
    await expectAccessible();
    expect(String(await page.pdf({ format: 'A4' })).match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(2);
    const sheets = await readXlsxFile(await downloadBy(button('Download xlsx')));
    expect(sheets[0].data.at(-1).slice(0, 2)).toEqual(['In all', 10]);
    expect(JSON.stringify(sheets) + (await page.locator('main').innerText())).not.toMatch(/Rider \w|Driver \w/);

    await keys.select(field('Employer'), 'Yard');
    await expect.poll(() => figure('People').innerText()).toBe('6');
    await page.getByRole('img', { name: /^Trips with a ride each week.* 11 Jan: 3$/ }).waitFor();
    await keys.select(field('Employer'), 'School');
    await sees('These are fewer than five people');
  });

  test('all along ran no foreign script, broke no policy and asked no other host', () => expect(troubles).toEqual([]));
});
