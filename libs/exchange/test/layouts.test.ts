import { layoutOf, mappingToSave, parseMapping, proposalFor, TRIP_SHAPE } from '@samkjor/exchange';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { workbookOf } from '../../../test/workbook.ts';
import { clock, read, tableOf } from './trip-files.ts';

const lines = (...rows) => rows.join('\n');
const who = ({ trips }) => trips.map(({ id, role }) => `${id} ${role}`);

describe('a workbook', () => {
  const [drivers, passengers] = [tableOf({ id: 'd' }), tableOf({ id: 'p', role: 'passenger' })];

  test('has every visible sheet with trips read, and the others named', async () => {
    const file = await read(
      workbookOf([
        { name: 'Eksempel', rows: tableOf({ id: 'example' }) },
        { name: 'Uke 2', rows: drivers },
        { name: 'Gammelt', state: 'hidden', rows: tableOf({ id: 'old' }) },
        {
          name: 'Ansatte',
          rows: [
            ['navn', 'telefon'],
            ['A', '1'],
          ],
        },
        { name: 'Tomt', rows: [] },
        { name: 'Uke 3', rows: [...passengers, ['q', 'pilot', ...passengers[1].slice(2)]], hiddenRows: [2] },
      ]),
    );
    expect(who(file)).toEqual(['d driver', 'p passenger']);
    expect(file.faults).toEqual([expect.stringMatching(/^row 3 \(Uke 3\), column role/)]);
    expect(file.warnings).toEqual([
      'These sheets were read: "Uke 2", "Uke 3".',
      'The sheet "Gammelt" was left out, as it is hidden.',
      'The sheet "Eksempel" was left out, as its name says that it is an example.',
      expect.stringMatching(/^The sheet "Ansatte" was left out: row 1: the header lacks these columns: role/),
      'These rows are hidden, but were read like the others: 2 (Uke 3).',
    ]);
  });

  test('may have a sheet for each role, numbered from 1 each', async () => {
    const sheet = (name, origin) => ({ name, rows: tableOf({ role: undefined, origin }) });
    const file = await read(workbookOf([sheet('Sjåfører', 'A'), sheet('Passasjerer', 'S')]));
    expect(who(file)).toEqual(['1 driver', 'Passasjerer:1 passenger']);
    expect(file.warnings.join()).toMatch(
      /ids start again at row 2 \(Passasjerer\).*role that their sheet or title names/,
    );
  });

  test('may have a sheet for each weekday', async () => {
    const sheet = (name) => ({ name, rows: tableOf({ date: undefined }) });
    const { commutes, warnings } = await read(workbookOf([sheet('Mandag'), sheet('Torsdag')]));
    expect(commutes.map(({ participant, weekdays }) => [participant, ...weekdays])).toEqual([
      ['1', 1],
      ['1', 4],
    ]);
    expect(warnings.join()).toMatch('weekday that their sheet or title names');
  });

  test('has its example read where the other sheet is only a guide', async () => {
    const guide = {
      name: 'Hjelp',
      rows: [
        ['Kolonne', 'Innhold', 'Merknad'],
        ['rolle', 'hvem', 'påkrevd'],
      ],
    };
    expect(who(await read(workbookOf([guide, { name: 'Eksempel', rows: drivers }])))).toEqual(['d driver']);
  });

  test('has a unit in a format honoured, and a row that is struck through named', async () => {
    const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot; timer&quot;"/></numFmts>
      <fonts><font/><font><strike/></font></fonts><cellXfs><xf fontId="0"/><xf numFmtId="164"/><xf fontId="1"/></cellXfs></styleSheet>`;
    const rows = tableOf(...[1, 2].map((style) => ({ 'maks reisetid': { xml: `s="${style}"><v>2</v>` } })));
    const { trips, warnings } = await read(workbookOf([{ name: 'A', rows }], { 'xl/styles.xml': styles }));
    expect([trips.map(({ maxTravelMinutes }) => maxTravelMinutes), warnings]).toEqual([
      [120, 2],
      [expect.stringMatching(/struck through.*: 3\./)],
    ]);
  });

  test('does not double its people with a copy of a sheet', async () => {
    const file = await read(workbookOf(['Ark1', 'Ark1 (2)'].map((name) => ({ name, rows: drivers }))));
    expect(file.faults).toEqual([expect.stringContaining('is repeated from row 2 (Ark1)')]);
  });

  test('has a merged cell hold for all its rows, and a header over two rows read as one', async () => {
    const rows = [
      ['Dato', 'Rolle', 'Fra', '', 'Til', '', 'Ankomst'],
      ['', '', 'Breddegrad', 'Lengdegrad', 'Breddegrad', 'Lengdegrad', ''],
      ['11.01.2027', 'sjåfør', 60.4, 5, 60.39, 5.32, '8'],
      ['', 'passasjer', 60.36, 5.12, 60.39, 5.32, '8'],
    ];
    const { trips } = await read(workbookOf([{ name: 'A', rows, merged: ['A1:A2', 'C1:D1', 'E1:F1', 'A3:A4'] }]));
    expect(trips[1]).toMatchObject({
      date: '2027-01-11',
      origin: { lat: 60.36, lon: 5.12 },
      destination: { lat: 60.39 },
    });
  });

  test('has its shared texts read whole, whatever their runs and escapes', async () => {
    const strings =
      '<x:sst xmlns:x="x"><x:si><x:r><x:t>Å &amp; </x:t></x:r><x:r><x:t>B_x000D_\nC</x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh></x:si></x:sst>';
    const sheet = { name: 'A', rows: tableOf({ name: { xml: 't="s"><v>0</v>' } }) };
    expect((await read(workbookOf([sheet], { 'xl/sharedStrings.xml': strings }))).trips[0].name).toBe('Å & B C');
  });
});

describe('a sheet', () => {
  const header = 'id;rolle;dato;fra;til;senest';

  test('may have several blocks, titles and totals, and each row that is no trip is named', async () => {
    const file = await read(
      lines(
        'Sjåfører',
        `${header};seter`,
        '1;sjåfør;11.01.2027;A;B;8;3',
        'Sum;;;;;;3',
        '',
        'Passasjerer',
        'id;dato;fra;til;senest;hentes hjemme',
        '2;11.01.2027;S;B;8;ja',
        'Oppdatert i går',
        '3;11.01.2027;S;B;8;ja',
        'navn;telefon;dato',
        'A;40000000;11.01.2027',
      ),
    );
    expect([who(file), file.faults]).toEqual([['1 driver', '2 passenger'], ['row 10, column role: is empty']]);
    expect(file.warnings.slice(0, 3)).toEqual([
      expect.stringMatching(/^The block in rows 11–12 was left out/),
      'These rows stand above a header, and were left out: 1, 6.',
      'These rows hold only a total or a single cell, such as a title, and were left out: 4, 9.',
    ]);
  });

  test('may have its units in a row under the header', async () => {
    const { trips, warnings } = await read(
      lines(`${header};maks reisetid`, ';-;dd/mm/åååå;;;tt:mm;[timer]', '1;sjåfør;11/01/2027;A;B;8;1'),
    );
    expect([trips, warnings]).toMatchObject([[{ date: '2027-01-11', maxTravelMinutes: 60 }], []]);
  });

  test.each(['windows-1252', 'cp865', 'macintosh'])('is read in %s', async (page) => {
    const { trips } = await read(
      iconv.encode(lines(`${header};navn`, '1;sjåfør;11.01.2027;Ågotnes;B;8;Første Ærend'), page),
    );
    expect(trips).toMatchObject([{ name: 'Første Ærend', origin: { label: 'Ågotnes' } }]);
  });

  test('may end in more empty rows than it may have full ones', async () => {
    expect(who(await read(lines(header, '1;sjåfør;11.01.2027;A;B;8', ';;;;;\r\n'.repeat(500_000))))).toEqual([
      '1 driver',
    ]);
  });

  test('with two stray quotation marks is refused, but not one with a remark over several lines', async () => {
    const file = (...remarks) =>
      lines(`${header};merknad`, ...remarks.map((remark, i) => `${i};sjåfør;11.01.2027;A;B;8;${remark}`));
    await expect(read(file('"om', '', 'så"'))).rejects.toThrow(
      'row 2 has a quotation mark that is closed only in a later row',
    );
    expect((await read(file('"1; 2; 3;\n4; 5; 6"'))).trips).toHaveLength(1);
  });

  test("does not take somebody else's name or phone for the traveller's", async () => {
    const { trips, warnings } = await read(tableOf({ 'Navn (leder)': 'Other', 'Dager (hjemmekontor)': 'tir, fre' }));
    expect([trips[0].name, warnings]).toEqual([undefined, [expect.stringContaining('ignored: Navn (leder), Dager')]]);
    const grouped = await read(
      lines('Reise;;;;;;Pårørende;', `${header};navn;telefon`, '1;sjåfør;11.01.2027;A;B;8;Other;40000009'),
    );
    expect(grouped.trips).toMatchObject([{ name: undefined, phone: undefined }]);
  });

  test('with a whole row in one cell has a fault there', async () => {
    expect((await read(lines(header, '1,sjåfør,11.01.2027,A,B,8'))).faults[0]).toMatch(/^row 2/);
  });

  test('names each column and each remark in brackets that it does not heed', async () => {
    const { warnings } = await read(
      lines(`${header} (om vinteren);farge;;seter (valgfritt)`, '1;sjåfør;11.01.2027;A;B;8;blå;x;2'),
    );
    expect(warnings).toEqual([
      'These columns are not known and were ignored: farge, #8.',
      'The remark in brackets was ignored in these headers: senest (om vinteren).',
    ]);
  });

  test.each([
    'Ansattnr;Fornavn;Etternavn;Mobilnummer;Rolle;Dato;Hjemsted;Arbeidssted;Oppmøtetid;Arbeidsslutt',
    'Employee ID;First name;Surname;Mobile phone;Driver or passenger;Travel date;Home;Work location;Shift start;Shift end',
    'Ansattnummer;Fornamn;Etternamn;Tlf. nr;1. Vil du kjøre eller sitte på? *;Dato;Kvar bur du?;Hvor skal du?;Når må du være framme?;Når slutter du på jobb?',
    'Staff no;Given name;Last name;Phone number;Are you a driver or a passenger?;Date;Where do you live?;Where do you work?;What time do you need to arrive?;Return time',
  ])('is read by the headers %s', async (headers) => {
    const { trips, warnings } = await read(
      lines(headers, '7;Test;Person;40000001;Sjåfør;11.01.2027;Ågotnes;Bergen sentrum;8;16'),
    );
    expect([trips, warnings]).toMatchObject([
      [
        {
          id: '7',
          participant: '7',
          name: 'Test Person',
          phone: '40000001',
          origin: { lat: 60.4 },
          latestArrival: 28_800,
          home: { earliestDeparture: 57_600 },
        },
      ],
      [],
    ]);
  });

  test('has a header that could mean several things read by its cells, and says how', async () => {
    const survey = await read(tableOf({ Start: '08:15', 'Start time': '2027-01-04 09:01:00', Dager: 5, Type: 'fast' }));
    expect([survey.trips.length, survey.warnings]).toEqual([
      1,
      ['These columns are not known and were ignored: Start, Start time, Dager, Type.'],
    ]);
    const shift = await read(tableOf({ latest_arrival: undefined, 'Start time': '07:00' }));
    expect([clock(shift.trips[0].latestArrival), shift.warnings]).toEqual([
      '07:00',
      [expect.stringContaining('"Start time" as latest_arrival')],
    ]);
  });

  test('with two equally good headers for one column is refused', async () => {
    await expect(read(tableOf({ latest_arrival: undefined, Ankomst: '8', Oppmøte: '9' }))).rejects.toThrow(
      '"Ankomst" and "Oppmøte" both mean latest_arrival',
    );
  });

  test('that release 0.1.0 read keeps its meaning beside the headers that are known now', async () => {
    const more = {
      Nr: '9',
      Ankomst: '09:00',
      Hjemsted: 'Straume',
      Postnr: '5353',
      Fornavn: 'X',
      Ukedag: 'mandag',
      Arbeidstid: '08-16',
      Kontor: 'Straume',
      Retur: '1',
      Sjåfør: 'nei',
    };
    expect((await read(tableOf({ name: 'N', ...more }))).trips).toEqual((await read(tableOf({ name: 'N' }))).trips);
  });
});

describe('a mapping', () => {
  const foreign = lines(
    'Liste',
    'Wer;Funktion;Datum;Wohnort;Späteste Ankunft;Notiz',
    'T;Fahrer;11. März 2027;A;7:30 Uhr;x',
    'U;Mitfahrer;11. März 2027;S;07h30;',
  );
  const proposal = (file, mapping) => proposalFor(layoutOf(Buffer.from(file), TRIP_SHAPE, mapping));

  test('is proposed from parts of words and from the cells, with a gap for what is missing', () => {
    expect(proposal(foreign)).toEqual({
      columns: {
        Wer: null,
        Funktion: null,
        Datum: 'date',
        Wohnort: 'origin',
        'Späteste Ankunft': 'latest_arrival',
        Notiz: null,
      },
      defaults: { role: '', destination: '' },
    });
    expect(proposal(foreign, { columns: { Funktion: 'role' } }).values).toEqual({
      role: { Fahrer: 'driver', Mitfahrer: 'passenger' },
    });
  });

  test('is proposed with Fra and Til as the working day, where they hold times', () => {
    const file = lines('Rolle;Dato;Hjemsted;Kontor;Fra;Til', 'sjåfør;11.01.2027;A;B;08:00;16:00');
    expect(proposal(file).columns).toMatchObject({
      Kontor: 'destination',
      Fra: 'latest_arrival',
      Til: 'earliest_return',
    });
  });

  test("is saved without a destination that may be somebody's home, or a header that the file lacks", () => {
    const file = lines(
      'rolle;dato;fra;til;senest',
      ...['HK', 'HK', 'HK', 'Hos meg'].map((to) => `sjåfør;11.01.2027;A;${to};8`),
    );
    const mapping = {
      columns: { til: 'destination', Borte: null },
      values: { destination: { HK: 'B', 'Hos meg': 'S' } },
    };
    expect(mappingToSave(layoutOf(Buffer.from(file), TRIP_SHAPE, mapping))).toEqual({
      headers: expect.any(Array),
      mapping: { columns: { til: 'destination' }, values: { destination: { HK: 'B' } }, defaults: {} },
      unsaved: ['destination'],
    });
  });

  test('gives columns, values and defaults, and is told of what it lacks', async () => {
    const mapping = proposal(foreign, { columns: { wer: 'name', Funktion: 'role' }, defaults: { destination: 'B' } });
    const { trips, warnings } = await read(foreign, {
      mapping: { ...mapping, columns: { ...mapping.columns, Sitze: 'seats' } },
    });
    expect(trips).toMatchObject([
      { name: 'T', role: 'driver', date: '2027-03-11', destination: { meetingPointId: 'B' } },
      { name: 'U', role: 'passenger', latestArrival: 27_000 },
    ]);
    expect(warnings.slice(0, 3)).toEqual([
      'These columns are not known and were ignored: Notiz.',
      'Where the file has nothing, the mapping gives "B" as destination.',
      'The mapping has these headers, but the file does not: Sitze.',
    ]);
  });

  test('names the columns of a file without a header by their place', async () => {
    const columns = { '#1': 'role', '#2': 'date', '#3': 'origin', '#4': 'destination', '#5': 'latest_arrival' };
    expect(
      (await read('driver|2027-01-11|A|B|8\npassenger|2027-01-11|S|B|8', { mapping: { headerRow: 0, columns } })).trips,
    ).toHaveLength(2);
  });

  test.each([
    [{ colums: {} }, 'colums: is not a key of a mapping'],
    [{ columns: { Wer: 'who' } }, 'columns.Wer: "who" is not a column'],
    [{ defaults: { constructor: 'x' } }, '"constructor" is not a column'],
    [{ epsg: 5105 }, 'epsg: must be the EPSG code'],
    [[], 'must be an object'],
  ])('such as %j is refused', (json, message) => {
    expect(() => parseMapping(json, TRIP_SHAPE)).toThrow(message);
  });

  test('goes with corrections of single cells, which must be there', async () => {
    const [file, correction] = [tableOf({ origin: 'Agotnes' }), { row: 2, header: 'origin', value: 'Straume' }];
    expect((await read(file, { corrections: [correction] })).trips[0].origin.label).toBe('Straume');
    await expect(read(file, { corrections: [{ ...correction, row: 3 }] })).rejects.toThrow('no such cell');
  });
});

test('200,000 rows are read, and one more is refused', async () => {
  const rows = Array.from({ length: 200_001 }, (_, i) => `${i};sjåfør;2027-01-11;A;B;08:00`);
  expect((await read(lines('id;rolle;dato;fra;til;senest', rows.slice(1).join('\n')))).trips).toHaveLength(200_000);
  await expect(read(lines('id;rolle;dato;fra;til;senest', rows.join('\n')))).rejects.toThrow(
    'more rows than the limit of 200,000',
  );
});
