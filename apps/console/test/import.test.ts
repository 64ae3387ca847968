import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { outside } from '../../../test/files.ts';
import { openSite } from '../../../test/site.ts';
import { workbook } from '../../../test/workbook.ts';
import { executablePath, expectAccessiblePage, launch } from '../../../test/browser.ts';

const NASTY = '<img src=x onerror=alert(1)>';
const FORMS = outside('data/awkward-files/ms-forms.xlsx');
const QUESTIONS = [
  'ID',
  'Starttidspunkt',
  'Navn',
  'Hva passer best for deg?',
  'Hvilken dato gjelder svaret?',
  'Hvor står du opp?',
  'Klokkeslett for oppmøte',
  NASTY,
];
const answer = (id, name, role, date, home, time) => [id, { both: 46_391.3757 }, name, role, date, home, time, NASTY];

describe.runIf(executablePath)('importing trips in the console', () => {
  let [site, browser, page] = [];
  const troubles = [];
  const button = (name) => page.getByRole('dialog').getByRole('button', { name, exact: true });
  const sees = (text) => page.getByText(text).first().waitFor();
  const stored = async (sender) =>
    (
      await site.sql(
        'SELECT date::text, name, role, origin_label FROM trips JOIN participants p ON p.id = participant_id WHERE p.sender = $1 ORDER BY 1, 2',
        [sender],
      )
    ).map((row) => Object.values(row).join(' '));

  async function upload(sender, buffer) {
    await page.goto(`${site.url}/trips`);
    await page.getByRole('button', { name: 'Import a file' }).click();
    await page.getByLabel('Employer', { exact: true }).selectOption({ label: sender });
    await page
      .getByLabel('File', { exact: true })
      .setInputFiles({ name: 'answers.xlsx', mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });
  }

  beforeAll(async () => {
    site = await openSite();
    for (const [name, lat, lon] of [
      ['Ågotnes', 60.404, 5.003],
      ['Straume', 60.357, 5.126],
      ['Bergen sentrum', 60.395, 5.326],
    ])
      await site.meetingPoint(name, { lat, lon });
    for (const name of ['Verftet', 'Skolen', 'Forms'])
      await site.admin.ask(`mutation { createEmployer(name: "${name}") { id } }`);
    browser = await launch();
    page = await browser.newPage({ locale: 'en-GB', viewport: { width: 1280, height: 1500 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(180_000);
    page.on('dialog', (dialog) => troubles.push(dialog.message()));
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.goto(`${site.url}/trips#token=${await site.admin.token}`);
    await sees('No trips match');
  });
  afterAll(() => browser.close().then(() => site.close()));

  test('takes a survey with questions of its own through a mapping and a correction', async () => {
    await upload(
      'Verftet',
      workbook([
        QUESTIONS,
        answer(1, 'First Person', 'Jeg tar gjerne rattet', '11.01.2027', 'Agotnes', '8'),
        answer(2, NASTY, 'Sitte på', '11.01.2027', 'Straume', 'kl 8'),
      ]),
    );
    await sees('Still missing: Home, Workplace.');
    await expectAccessiblePage(page);
    const options = await page.getByLabel('Read ID as').locator('option').allTextContents();
    expect(options.filter((text) => /^[a-z_]+$/.test(text))).toEqual([]);
    await page.getByLabel('Read Hvor står du opp? as').selectOption('origin');
    await page.getByLabel('Workplace, where a row has none').fill('Bergen sentrum');
    await page.keyboard.press('Enter');
    await page.getByLabel('Role: “Jeg tar gjerne rattet” means').selectOption('driver');
    await page.getByRole('row', { name: 'Jeg tar gjerne rattet' }).waitFor({ state: 'detached' });
    await sees('but close to "Ågotnes"');
    await button('Correct row 2').click();
    await page.locator('[data-drawn]').waitFor();
    await expectAccessiblePage(page);
    await page.getByRole('form').getByLabel('Hvor står du opp?').fill('Ågotnes');
    await page.keyboard.press('Enter');
    await page
      .getByRole('row', { name: '2 First Person Driver 11 Jan 2027 Ågotnes Bergen sentrum 07:30–08:00' })
      .waitFor();
    expect(await stored('Verftet')).toEqual([]);
    await button('Import').click();
    await sees('Imported: 2 new');
    expect(await stored('Verftet')).toEqual([
      `2027-01-11 ${NASTY} passenger Straume`,
      '2027-01-11 First Person driver Ågotnes',
    ]);
  });

  test("reads next week's file without a mapping, though its ids start again, and undoes it", async () => {
    await upload(
      'Verftet',
      workbook([QUESTIONS, answer(1, 'Second Somebody', 'Jeg tar gjerne rattet', '18.01.2027', 'Straume', '0730')]),
    );
    await sees('read by the mapping that was saved for this employer');
    await page.locator('[data-drawn]').waitFor();
    await expectAccessiblePage(page);
    await button('Import').click();
    await sees('Imported: 1 new');
    expect((await stored('Verftet')).slice(1)).toEqual([
      '2027-01-11 First Person driver Ågotnes',
      '2027-01-18 Second Somebody driver Straume',
    ]);
    await button('Close').click();
    await page.getByRole('link', { name: 'Employers' }).click();
    await page.getByRole('button', { name: 'Undo the import' }).first().click();
    await expectAccessiblePage(page);
    await page.getByRole('button', { name: 'Yes' }).click();
    await sees('Undone: 1 removed, 0 restored.');
    expect(await stored('Verftet')).toHaveLength(2);
  });

  test('offers trips over a period for weekdays, and the template, at the width of a phone', async () => {
    await page.setViewportSize({ width: 390, height: 1500 });
    await upload('Skolen', 'Navn;Rolle;Dager;Fra;Til;Oppmøte\nThird;Begge;tir, tor;Straume;Bergen sentrum;8');
    await page.getByLabel('Rows with weekdays become').selectOption('trips');
    await sees('give 2 trips from 2027-01-05 to 2027-01-11');
    await expectAccessiblePage(page);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Norwegian template').click()]);
    expect(
      readFileSync(await download.path())
        .subarray(0, 2)
        .toString(),
    ).toBe('PK');
    await button('Import').click();
    await sees('Imported: 2 new');
  });

  test.runIf(FORMS)('takes an export from Microsoft Forms as it is', async () => {
    await upload('Forms', readFileSync(FORMS));
    await button('Import').click();
    await sees('Imported: 2 new');
    expect(await stored('Forms')).toEqual([
      expect.stringMatching(/driver Ågotnes$/),
      expect.stringMatching(/passenger Straume$/),
    ]);
  });

  test('has met no error, and run no markup', () => expect(troubles).toEqual([]));
});
