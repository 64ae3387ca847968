import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executablePath, expectAccessiblePage, launch } from '../../../test/browser.ts';
import { scratchFolder } from '../../../test/files.ts';
import { linkIn, openPostOffice, signInByMail } from '../../../test/mail.ts';
import { DATE, openSite } from '../../../test/site.ts';
import { at, openTinyMap } from '../../../test/tiny-map.ts';
import en from '../src/catalogues/en.ts';
import nb from '../src/catalogues/nb.ts';
import nn from '../src/catalogues/nn.ts';
import { openPhone } from './phone.ts';

const folder = scratchFolder();
/** A folder that gets a picture of each screen. */
const { SCREENSHOTS } = process.env;
const WORK = { ...at(5540, 400), label: 'Verftet AS, Storgata 9' };
const ANNOUNCEMENT = 'Brua er <b>stengt</b> til klokka sju.';
const ALL_WEEK = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY'];

/** Of the whole page, with the tabs at its foot. */
async function takePicture(page, path) {
  const viewport = page.viewportSize();
  const height = await page.evaluate("document.querySelector('dialog') ? innerHeight : document.body.scrollHeight");
  await page.setViewportSize({ ...viewport, height });
  await page.screenshot({ path });
  await page.setViewportSize(viewport);
}

describe.runIf(executablePath)('axe finds nothing, in light or dark, on any screen', () => {
  let [office, site, browser, people, mail] = [];
  const troubles = [];

  async function commuter(name, role, origin, more = {}) {
    const client = await signInByMail(site, office, `${name.toLowerCase()}@example.org`);
    const profile = { name, phone: '400 00 000', sharesPhone: true, carDescription: 'Grå stasjonsvogn' };
    await client.ask('mutation ($input: ProfileInput!) { updateProfile(input: $input) { id } }', { input: profile });
    const days = { weekdays: ALL_WEEK, firstDate: DATE, latestArrival: '08:00', home: { earliestDeparture: '16:00' } };
    const { id } = await client.ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', {
      input: { role, origin, destination: WORK, ...days, ...more },
    });
    for (const [kind, place] of Object.entries({ HOME: origin, WORK }))
      await client.ask(
        `mutation ($place: PlaceInput!) { saveLocation(input: { kind: ${kind}, place: $place }) { id } }`,
        { place },
      );
    const trips = (await client.ask('{ myTrips(first: 2) { nodes { id isTripHome } } }')).nodes;
    return { ...client, commute: id, trip: trips.find(({ isTripHome }) => !isTripHome).id };
  }

  beforeAll(async () => {
    office = await openPostOffice();
    site = await openSite({ now: '2027-01-10T11:00:00Z', env: office.env, region: await openTinyMap(folder) });
    await site.admin.ask('mutation { importMapMeetingPoints { created } }');
    const home = (north) => ({ ...at(480, north), label: `Storgata ${north / 100}, 1111 Vestvik` });
    people = {
      driver: await commuter('Driver', 'DRIVER', home(300)),
      passenger: await commuter('Passenger', 'PASSENGER', home(100), { pickupAtOrigin: false }),
      fellow: await commuter('Fellow', 'PASSENGER', home(200)),
      unserved: await commuter('Unserved', 'PASSENGER', home(100), { latestArrival: '09:00' }),
      newcomer: await signInByMail(site, office, 'newcomer@example.org'),
    };
    await site.plan();
    mail = await office.take('passenger@example.org', /Your ride/);
    await people.passenger.ask('mutation { setCalendar(enabled: true) { id } }');
    site.clock.now = new Date('2027-01-11T05:40:00Z');
    await people.driver.ask(`mutation { reportLate(tripId: "${people.driver.trip}", minutes: 5) { id } }`);
    await site.admin.ask(`mutation { announce(to: { date: "${DATE}" }, text: "${ANNOUNCEMENT}") { people } }`);
    browser = await launch();
  });
  afterAll(() => browser.close().then(() => site.close().then(office.close)));

  test.each(Object.entries({ nb, nn, en }))('in %s', async (code, texts) => {
    site.clock.now = new Date('2027-01-11T05:40:00Z');
    // The narrowest screen that WCAG reckons with gets the longest words.
    const viewport = code === 'nn' ? { width: 320, height: 640 } : { width: 390, height: 844 };
    const { context, page, field, tap, sees } = await openPhone(browser, [site.url], troubles, {
      locale: code,
      viewport,
    });
    const look = async (name, awaited) => {
      await sees(texts[awaited].replace(/\{.*/, ''));
      await page.locator('.map:not(:has([data-drawn]))').waitFor({ state: 'detached' });
      expect(await page.getAttribute('html', 'lang')).toBe(code);
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        await expectAccessiblePage(page);
        if (SCREENSHOTS) await takePicture(page, `${SCREENSHOTS}/${code}-${colorScheme}-${name}.png`);
      }
    };
    const visit = async (path, person) => {
      if (person) {
        await visit(`sign-in#token=${person.token}`);
        await tap(texts['code.answer.signIn']);
        await page.getByRole('navigation').waitFor();
      }
      await page.goto('about:blank');
      await page.goto(`${site.url}/app/${path}`);
    };
    const { driver, passenger, unserved, newcomer } = people;

    await visit('');
    await look('sign-in', 'code.send');
    await field(texts['code.email']).fill('somebody@example.org');
    await tap(texts['code.send']);
    await field(texts['code.code']).fill('1');
    await tap(texts['code.answer.signIn']);
    await look('code', 'field.code');
    for (const [path, awaited] of [
      ['sign-in#none', 'link.hint'],
      [linkIn(mail, 'cancel').split('/app/')[1], 'mail.cancelDay'],
      [linkIn(mail, 'stop-mail').split('/app/')[1], 'mail.stopHint'],
      ['erased', 'data.erased'],
    ]) {
      await visit(path);
      await look(awaited, awaited);
    }

    await visit('', newcomer);
    await field(texts['location.HOME']).fill('storg');
    await sees('Vestvik');
    await look('join', 'join.lead');
    await tap(texts['place.pinFor'].replace('{label}', texts['location.WORK']));
    await page.locator('[data-drawn] canvas').click();
    await look('pin', 'place.pinHint');

    for (const [path, awaited, person] of [
      ['', 'stop.PICKUP', driver],
      ['', 'noRide.mayHelp', unserved],
      ['', 'cost.own', passenger],
      ['trips', 'day.tomorrow'],
      ['trips/day/2027-01-12', 'unplanned.title'],
      ['trips/new', 'fellows.few'],
      ['trips/new-commute', 'wish.days'],
      [`trips/commute/${passenger.commute}`, 'edit.end'],
      [`trips/trip/${passenger.trip}`, 'wish.arrive'],
      ['me', 'me.signOut'],
      ['me/profile', 'profile.avoided'],
      ['me/messages', 'calendar.open'],
      ['me/places', 'places.new'],
      ['me/data', 'data.sessions'],
    ]) {
      await visit(path, person);
      await look(awaited, awaited);
    }
    await tap(texts['data.erase']);
    await look('erase', 'data.eraseWarning');

    site.clock.now = new Date('2027-01-11T10:00:00Z');
    await visit('');
    await sees(ANNOUNCEMENT);
    await tap(texts['cancel.tomorrow']);
    await sees(texts['common.undo']);
    await look('afterwards', 'afterwards.question');
    await tap(texts['common.undo']);
    await page.getByText(texts['common.undo']).waitFor({ state: 'detached' });
    await context.close();
    expect(troubles).toEqual([]);
  });
});
