// The words of the template and the survey. The reader knows every header, question and choice here, and a test holds it to that.

export const TEMPLATE_LANGUAGES = ['nb', 'en'] as const;
export type TemplateLanguage = (typeof TEMPLATE_LANGUAGES)[number];

export type TemplateField =
  | 'participant'
  | 'name'
  | 'phone'
  | 'email'
  | 'role'
  | 'origin'
  | 'destination'
  | 'weekdays'
  | 'date'
  | 'arrival'
  | 'return'
  | 'seats'
  | 'walk'
  | 'door';

export interface TemplateTexts {
  readonly sheets: Record<'trips' | 'guide' | 'survey' | 'places', string>;
  readonly guideHeaders: readonly [column: string, what: string, example: string];
  readonly surveyHeaders: readonly [question: string, answer: string];
  readonly fields: Record<TemplateField, readonly [header: string, help: string, example: string]>;
  readonly roles: readonly string[];
  readonly weekdays: readonly string[];
  readonly answers: readonly string[];
  readonly survey: readonly (readonly [question: string, answer: string])[];
}

export const TEMPLATE_TEXTS: Record<TemplateLanguage, TemplateTexts> = {
  nb: {
    sheets: { trips: 'Reiser', guide: 'Veiledning', survey: 'Spørreskjema', places: 'Møtesteder' },
    guideHeaders: [
      'Kolonne',
      'Hva som skal stå der. Bruk én rad for hver person, eller flere hvis tidene varierer',
      'Eksempel',
    ],
    surveyHeaders: ['Spørsmål. Bruk dem ordrett, så kan svarene importeres som de er', 'Slags svar'],
    fields: {
      participant: ['Ansattnr', 'Valgfritt. Gjør at personen kjennes igjen i senere filer.', '1001'],
      name: ['Navn', 'Fornavn og etternavn.', ''],
      phone: ['Telefon', 'Valgfritt. Mobilnummer.', ''],
      email: ['E-post', 'Valgfritt. Hit sendes turen, og med denne logger personen inn i appen.', ''],
      role: ['Rolle', 'Sjåfør, Passasjer, eller Begge for den som kan kjøre eller sitte på.', 'Begge'],
      origin: ['Hjemsted', 'Gateadresse med poststed, eller navnet på et møtested.', 'Storgata 1, 0155 Oslo'],
      destination: [
        'Arbeidssted',
        'Gateadresse med poststed, eller navnet på et møtested.',
        'Rådhusplassen 1, 0037 Oslo',
      ],
      weekdays: [
        'Dager',
        'Ukedagene personen reiser. Velg, eller skriv dine egne. La stå tomt for en enkelt reise.',
        'man, ons, fre',
      ],
      date: ['Dato', 'Datoen for en enkelt reise. Sammen med ukedager: første dag, som kan stå tom.', '11.01.2027'],
      arrival: ['Seneste ankomst', 'Når personen må være framme. Skriv med kolon.', '08:00'],
      return: ['Tidligste retur', 'Valgfritt. Når personen kan reise hjem. Tomt betyr bare reisen til jobb.', '15:30'],
      seats: ['Ledige seter', 'Seter til passasjerer, uten sjåføren. Tomt betyr 4.', '3'],
      walk: ['Maks gangtid (min)', 'Valgfritt. Hvor lenge en passasjer kan gå til et møtested. Tomt betyr 10.', '5'],
      door: ['Hentes hjemme', 'Valgfritt. Nei for den som bare vil hentes på et møtested. Tomt betyr ja.', 'Ja'],
    },
    roles: ['Sjåfør', 'Passasjer', 'Begge'],
    weekdays: ['man-fre', 'man-tor', 'man-ons', 'tir-tor', 'tir-fre', 'ons-fre'],
    answers: ['Ja', 'Nei'],
    survey: [
      ['Hva heter du?', 'Tekst'],
      ['Hva er mobilnummeret ditt?', 'Tekst'],
      ['Hva er e-postadressen din?', 'Tekst'],
      ['Vil du kjøre eller sitte på?', 'Ett valg: Kjøre, Sitte på, Begge deler'],
      ['Hvor reiser du fra?', 'Tekst: gateadresse og poststed'],
      ['Hvor jobber du?', 'Ett valg: adressene til arbeidsstedene'],
      ['Hvilke dager reiser du?', 'Flere valg: Mandag til Søndag'],
      ['Når må du være framme?', 'Klokkeslett'],
      ['Når kan du reise hjem?', 'Klokkeslett, valgfritt'],
      ['Hvor mange ledige seter har du?', 'Tall, valgfritt'],
    ],
  },
  en: {
    sheets: { trips: 'Trips', guide: 'Guide', survey: 'Survey', places: 'Meeting points' },
    guideHeaders: ['Column', 'What goes in it. Use one row for each person, or several if their times vary', 'Example'],
    surveyHeaders: ['Question. Use them word for word, and the answers import as they are', 'Kind of answer'],
    fields: {
      participant: ['Employee number', 'Optional. It lets the person be known again in later files.', '1001'],
      name: ['Name', 'First and last name.', ''],
      phone: ['Phone', 'Optional. A mobile number.', ''],
      email: ['E-mail', 'Optional. Their rides are sent here, and they sign in to the app with it.', ''],
      role: ['Role', 'Driver, Passenger, or Either for somebody who can drive or ride.', 'Either'],
      origin: ['Home', 'A street address with its town, or the name of a meeting point.', 'Storgata 1, 0155 Oslo'],
      destination: [
        'Workplace',
        'A street address with its town, or the name of a meeting point.',
        'Rådhusplassen 1, 0037 Oslo',
      ],
      weekdays: [
        'Weekdays',
        'The days that they travel. Choose, or write your own. Leave it empty for a single trip.',
        'Mon, Wed, Fri',
      ],
      date: ['Date', 'That of a single trip. With weekdays it is the first day, and may be empty.', '2027-01-11'],
      arrival: ['Latest arrival', 'When they must be there. Write it with a colon.', '08:00'],
      return: [
        'Earliest return',
        'Optional. When they can leave for home. Empty means only the trip to work.',
        '15:30',
      ],
      seats: ['Free seats', 'Seats for passengers, without the driver. Empty means 4.', '3'],
      walk: ['Max walk (min)', 'Optional. How long a passenger can walk to a meeting point. Empty means 10.', '5'],
      door: [
        'Pick up at home',
        'Optional. No for somebody who is only to be fetched at a meeting point. Empty means yes.',
        'Yes',
      ],
    },
    roles: ['Driver', 'Passenger', 'Either'],
    weekdays: ['Mon-Fri', 'Mon-Thu', 'Mon-Wed', 'Tue-Thu', 'Tue-Fri', 'Wed-Fri'],
    answers: ['Yes', 'No'],
    survey: [
      ['What is your name?', 'Text'],
      ['What is your mobile number?', 'Text'],
      ['What is your e-mail address?', 'Text'],
      ['Do you want to drive or ride?', 'One choice: Drive, Ride, Either'],
      ['Where do you travel from?', 'Text: street address and town'],
      ['Where do you work?', "One choice: the workplaces' addresses"],
      ['Which days do you travel?', 'Several choices: Monday to Sunday'],
      ['When must you arrive?', 'Time'],
      ['When can you leave for home?', 'Time, optional'],
      ['How many free seats do you have?', 'Number, optional'],
    ],
  },
};
