import { readFileSync } from 'node:fs';
import { addDays } from '@samkjor/domain';
import { sotraSketch } from '@samkjor/exchange';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../test/files.ts';
import { listen } from '../../../test/http.ts';
import { openSite } from '../../../test/site.ts';
import { at, openTinyMap } from '../../../test/tiny-map.ts';
import { executablePath, expectAccessiblePage, launch, watchForTroubles } from '../../../test/browser.ts';
import { startIssuer } from './issuer.ts';

const folder = scratchFolder();
const NASTY = '<img src=x onerror=alert(1)>';
const DATE = new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10);

describe.runIf(executablePath)('the console', () => {
  let [issuer, site, town, browser, page] = [];
  const troubles = [];
  const button = (name) => page.getByRole('button', { name, exact: true });
  const sees = (text) => page.getByText(text).first().waitFor();

  const expectAccessible = () => expectAccessiblePage(page);

  beforeAll(async () => {
    issuer = await startIssuer();
    site = await openSite({
      now: Date.now(),
      sketches: [await sotraSketch()],
      env: {
        OIDC_ISSUER: issuer.url,
        OIDC_AUDIENCE: 'api',
        OIDC_CONSOLE_CLIENT_ID: 'console',
        SAMKJOR_ALLOW_PRIVATE_WEBHOOKS: 'true',
      },
    });
    await site.set({ timeLimitSeconds: 150 });
    town = await openSite({ now: Date.now(), region: await openTinyMap(folder) });
    browser = await launch();
    page = await browser.newPage({
      locale: 'en-GB',
      timezoneId: 'Asia/Tokyo',
      viewport: { width: 820, height: 1100 },
      reducedMotion: 'reduce',
    });
    page.setDefaultTimeout(180_000);
    watchForTroubles(page, [site.url, town.url, issuer.url], troubles);
  });
  afterAll(() => browser.close().then(() => Promise.all([site.close(), town.close(), issuer.close()])));

  test('signs in through OpenID Connect with PKCE, and comes back to the same address', async () => {
    const response = await page.goto(`${site.url}/day?date=${DATE}`);
    expect(response.headers()['content-security-policy']).not.toMatch('unsafe');
    await expectAccessible();
    await button('Sign in with your organisation').click();
    await sees('This date has no trips, and no plan');
    expect(page.url()).toBe(`${site.url}/day?date=${DATE}`);
  });

  test('imports meeting points, and adds one on the map', async () => {
    await page.getByRole('link', { name: 'Meeting points' }).click();
    await sees('No meeting points');
    await button('Import a file').click();
    await page.getByLabel('File').setInputFiles('data/sotra/locations.csv');
    await button('Import').click();
    await sees('Imported: 63 new');
    await page.keyboard.press('Escape');
    await button('Add').click();
    await page.getByLabel('Name', { exact: true }).fill(NASTY);
    await page.locator('[data-drawn] canvas').click({ position: { x: 60, y: 400 } });
    await button('Save').click();
    await sees(NASTY);
    await page.locator('[data-drawn] canvas').hover({ position: { x: 60, y: 400 } });
    await page.getByRole('button', { name: NASTY }).click();
    await page.locator('.pin').waitFor();
    const { width, height } = await page.locator('canvas').boundingBox();
    await expect
      .poll(
        async () => (
          await page
            .locator('canvas')
            .hover({ position: { x: width / 2 + Math.random(), y: height / 2 }, force: true }),
          page.locator('.maplibregl-popup').allTextContents()
        ),
      )
      .toEqual([`${NASTY}: 0`]);
    await expectAccessible();
  });

  test('previews a trip file with its bad rows, and imports the good ones', async () => {
    const [header, ...rows] = readFileSync('data/sotra/trips.csv', 'utf8')
      .trim()
      .replaceAll('2027-01-11', DATE)
      .split('\n');
    const named = rows.filter((_, i) => i % 3 === 0).map((row, i) => `${row},${i === 0 ? NASTY : `Person ${i}`}`);
    await page.getByRole('link', { name: 'Trips' }).click();
    await sees('No trips match');
    await button('Import a file').click();
    await page.getByLabel("The employer's name").fill(NASTY);
    await page.keyboard.press('Enter');
    await page
      .getByLabel('File', { exact: true })
      .setInputFiles({
        name: 'trips.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from([`${header},name`, ...named, rows[1].replace('driver', 'pilot')].join('\n')),
      });
    await page.getByRole('row', { name: '47 role: pilot' }).waitFor();
    await expectAccessible();
    await button('Import the good rows only').click();
    await sees('Imported: 45 new');
    await button('Close').click();
    await sees('Trips: 45');
  });

  test("plans, publishes, and finds a person's ride by keyboard", async () => {
    await page.goto(`${site.url}/day?date=${DATE}`);
    await button('Plan now').click();
    await sees('Proved best');
    await button('Publish').click();
    await button('Publish and tell them').click();
    await sees('Published, version 1');
    await page.getByRole('combobox', { name: 'Find a person' }).fill('onerror');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: NASTY }).waitFor();
    await page.getByRole('link', { name: /^(Drives at|Rides with)/ }).press('Enter');
    await page.reload();
    await page.getByRole('list', { name: 'Stops' }).waitFor();
    expect(await page.getByRole('list', { name: 'Stops' }).textContent()).toMatch(/^A0[67]:\d\d .*Sets off.*Arrives$/s);
    await page.locator('[data-drawn]').waitFor();
    await expectAccessible();
  });

  test('cancels a trip, and compares a new draft with the published plan', async () => {
    await page.goto(`${site.url}/trips?q=onerror`);
    await page.getByRole('button', { name: 'Cancel …' }).click();
    await button('Cancel the trip').click();
    await sees('Cancelled.');
    await expectAccessible();
    await site.mended(DATE);
    await page.goto(`${site.url}/day?date=${DATE}`);
    await sees('Updated for late changes');
    await button('Plan again').click();
    await sees('Draft, version 3');
    await page.getByRole('link', { name: 'Changes' }).click();
    await sees('What publishing this draft would change');
    await page.goto(`${site.url}/day?date=${DATE}`);
    await sees('There is a newer draft, version 3.');
  });

  test('charts history and downloads it', async () => {
    await page.goto(`${site.url}/report?from=${DATE}&to=${DATE}`);
    await page.locator('.chart svg rect').first().waitFor();
    await expectAccessible();
    await page.getByRole('link', { name: 'Every ride, with names' }).click();
    await expectAccessible();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Download CSV').click()]);
    const { served } = await site.mended(DATE);
    expect([
      download.suggestedFilename(),
      readFileSync(await download.path(), 'utf8')
        .trim()
        .split('\n').length,
    ]).toEqual(['assignments.csv', served + 1]);
  });

  test('changes settings, makes a key, and logs both', async () => {
    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByLabel('Stop time, in seconds').fill('1000');
    await button('Save').click();
    await page.locator('[name=stopSeconds][aria-invalid=true]:focus').waitFor();
    await sees(/^Must be at most 900/);
    await page.getByLabel('Stop time, in seconds').fill('30');
    await button('Save').click();
    await sees('Saved.');
    await expectAccessible();
    await page.getByRole('link', { name: 'Advanced' }).click();
    await page.getByLabel('Name of the system').fill('Reports');
    await page.getByLabel('Read statistics').check();
    await button('Make the key').click();
    await sees(/samkjor_\S{43}/);
    await expectAccessible();
    await page.getByRole('link', { name: 'Webhooks' }).click();
    await sees('No other system is told');
    await expectAccessible();
    await page.getByRole('link', { name: 'Admin log' }).click();
    await page.getByRole('row', { name: /Saved settings .*Stop time, in seconds: 30/ }).waitFor();
  });

  test('gives a webhook a new secret', async () => {
    const receiver = await listen((_, response) => response.end());
    onTestFinished(receiver.close);
    const old = await site.admin.ask(`mutation { createWebhook(input: { url: "${receiver.url}" }) { id secret } }`);
    await page.goto(`${site.url}/settings?section=webhooks`);
    await button('New secret').click();
    await button('Yes').click();
    await expect.poll(() => page.getByText(/whsec_/).textContent()).not.toContain(old.secret);
    await expectAccessible();
    await site.admin.ask(`mutation { deleteWebhook(id: "${old.id}") }`);
  });

  test('has an explorer that runs a query', async () => {
    await page.goto(`${site.url}/explorer?query={installation{timeZone}}`);
    // The button is there before the editors have loaded, and does nothing until then.
    await page.locator('.graphiql-query-editor .CodeMirror', { hasText: 'timeZone' }).waitFor();
    await page.locator('.graphiql-response .CodeMirror').waitFor();
    await page.getByRole('button', { name: /Execute query/ }).click();
    await sees('Europe/Oslo');
    await expectAccessible();
  });

  test("shows the way out, the way home and one person's day, and whoever is stranded at the top", async () => {
    const date = addDays(DATE, 2);
    const [home, work] = [
      { lat: 60.36, lon: 5.12, label: 'Straume' },
      { lat: 60.39, lon: 5.32, label: 'Sentrum' },
    ];
    const commute = (name, role) =>
      site.as(name).register(role, home, work, { date, home: { earliestDeparture: '16:00' } });
    const driver = await commute('one', 'DRIVER');
    await commute('other', 'EITHER');
    await site.plan(date);
    await page.goto(`${site.url}/day?date=${date}#token=${await site.admin.token}`);
    await page.getByRole('button', { name: /^one 0[67]:/ }).waitFor();
    await page.getByText('The way home').click();
    await page.getByRole('button', { name: /^one 16:/ }).click();
    await page.getByRole('link', { name: 'other', exact: true }).click();
    await sees(/^Rides with one, at .* from Straume$/);
    await sees(/^Rides with one, at .* from Sentrum$/);
    await expectAccessible();

    const { now } = site.clock;
    onTestFinished(() => void (site.clock.now = now));
    site.clock.now = site.service.instantOf(date, 14 * 3600);
    await site.admin.cancel((await site.trip(driver, 'home { id }')).home.id);
    await page.goto(`${site.url}/day?date=${date}&view=unserved`);
    await page
      .getByRole('alert')
      .getByText(/other.*: Sentrum to Straume\. Leaves 16:00/)
      .waitFor();
    await page.locator('.cards').getByText('Stranded').waitFor();
    await expectAccessible();
  });

  test('says when the service cannot be reached, and speaks Norwegian', async () => {
    await page.route('**/graphql', (route) => route.abort());
    await page.getByRole('link', { name: 'Trips' }).click();
    await sees('The service cannot be reached');
    await page.unrouteAll();
    await button('Bokmål').click();
    await page.getByRole('heading', { name: 'Reiser' }).waitFor();
  });

  test("puts the server's faults into Norwegian, in a form and in a file", async () => {
    await page.getByRole('link', { name: 'Innstillinger' }).click();
    await page.getByLabel('Stopptid i sekunder').fill('1000');
    await button('Lagre').click();
    await sees(/^Kan være høyst 900, ikke 1000/);
    await page.getByRole('link', { name: 'Reiser' }).click();
    await button('Importer en fil').click();
    await page.getByLabel('Arbeidsgiver', { exact: true }).selectOption({ label: NASTY });
    const file = `id,rolle,dato,fra,til,senest,farge\n1,pilot,${DATE},O1,D1,08:00,blå\n2,sjåfør,${DATE},O1,D1,08:00,rød`;
    await page
      .getByLabel('Fil', { exact: true })
      .setInputFiles({ name: 'reiser.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
    await page.getByRole('row', { name: '2 rolle: pilot må være sjåfør, passasjer eller begge' }).waitFor();
    await sees('1 ny, 0 oppdaterte, 0 uendrede. Disse kolonnene er ukjente og ble ikke lest: farge.');
    await expectAccessible();
  });

  test('takes a token from a link, and keeps a participant out', async () => {
    await page.goto(`${site.url}/settings#token=${await site.as('somebody').token}`);
    await sees('ikke som administrator');
    expect(page.url()).toBe(`${site.url}/settings`);
  });

  test('on a map, imports its meeting points, and draws a day on its streets with the credit', async () => {
    await page.goto(`${town.url}/meeting-points#token=${await town.admin.token}`);
    await button('Import from the map').click();
    await button('Import').click();
    await sees('Imported: 3 new');
    await expectAccessible();
    await town.as('d').register('DRIVER', at(100, 0), at(5540, 400), { date: DATE });
    await town.as('p').register('PASSENGER', at(480, 200), at(5540, 400), { date: DATE });
    await town.plan(DATE);
    await page.goto(`${town.url}/day?date=${DATE}`);
    await sees('Travel times are from Valhalla on tiny.osm.pbf.');
    await sees('© OpenStreetMap contributors');
    const picture = (await page.locator('[data-drawn] canvas').screenshot()).toString('base64');
    const isLakeDrawn = await page.evaluate(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return pixels.filter((pixel) => pixel === 0xffecd9bf).length > 1000;
    }, picture);
    expect(isLakeDrawn).toBe(true);
  });

  test('reads a number with a decimal comma, and says at its field what is not one', async () => {
    await page.goto(`${town.url}/meeting-points`);
    await button('Add').click();
    await page.getByLabel('Name', { exact: true }).fill('Comma');
    await page.getByLabel('Latitude').fill('60,0012');
    await page.getByLabel('Longitude').fill('10,0,1');
    await button('Save').click();
    await page.locator('[name=lon][aria-invalid=true]:focus').waitFor();
    await page.getByLabel('Longitude').fill('10.01');
    await button('Save').click();
    await page.getByRole('button', { name: /^Comma/ }).waitFor();
    expect(await town.sql("SELECT lat, lon FROM meeting_points WHERE name = 'Comma'")).toEqual([
      { lat: 60.0012, lon: 10.01 },
    ]);
  });

  test('on a map, slows all driving and forgets the kept travel times', async () => {
    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByLabel('Driving time factor').fill('1.2');
    await button('Save').click();
    await sees('Saved.');
    await button('Forget kept travel times').click();
    await button('Yes').click();
    await sees('Forgotten.');
    expect(await town.admin.ask('{ settings { drivingTimeFactor } }')).toEqual({ drivingTimeFactor: 1.2 });
    expect(await town.sql('SELECT id FROM cached_points')).toEqual([]);
  });

  test('marks a ride whose driver cancels with somebody in the car', async () => {
    const [seat] = await town.sql('SELECT pickup_time, r.trip_id FROM assignments JOIN rides r ON r.id = ride_id');
    town.clock.now = seat.pickup_time;
    await town.admin.cancel(seat.trip_id);
    await town.mended(DATE);
    await page.goto(`${town.url}/day?date=${DATE}`);
    await page.getByRole('button', { name: 'Cancelled' }).click();
    await sees('The driver cancelled on the way.');
    await expectAccessible();
  });

  test('all along ran no foreign script, broke no policy and asked no other host', () => {
    expect(troubles).toEqual([]);
  });
});
