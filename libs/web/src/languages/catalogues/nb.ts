import type { Translation } from '../catalogue.ts';

export default {
  name: 'Bokmål',
  locale: 'nb-NO',
  alsoFor: ['no', 'nn'],
  texts: {
    'common.close': 'Lukk',
    'common.loading': 'Laster …',
    'common.tryAgain': 'Prøv igjen',
    'common.unreachable': 'Får ikke kontakt med tjenesten.',
    'map.holdKey': 'Hold inne {key} og rull for å zoome i kartet.',
    'map.noWebGl': 'Nettleseren kan ikke tegne kartet, som trenger WebGL.',
    'map.notLoaded': 'Kartet kunne ikke lastes.',
    'map.twoFingers': 'Bruk to fingre for å flytte kartet.',
    'map.zoomIn': 'Zoom inn',
    'map.zoomOut': 'Zoom ut',
  },
  faults: {
    OTHER: '{text}',
    EITHER: '{first} eller {second}',
    BOTH: '{first} og {second}',
    ALSO: '{first}; {second}',
    ABOUT_VALUE: '{value} {fault}',
    AND_MORE: '{items} og {count} til',
    INSTEAD: '{fault}, ikke {found}',

    MISSING: 'mangler',
    WRONG_TYPE:
      'må være {type, select, int {et heltall} number {et tall} string {tekst} boolean {true eller false} array {en liste} object {et objekt} other {{type}}}',
    NOT_A_CHOICE: 'må være {choices}',
    EMPTY_TEXT: 'kan ikke stå tomt',
    TOO_SMALL: 'må være minst {min}',
    TOO_BIG: 'kan være høyst {max}',
    TOO_LONG: 'kan ha høyst {max} tegn',
    TOO_MANY_ENTRIES: 'kan ha høyst {max} elementer',
    TOO_MANY:
      '{count, number} {what, select, trips {reiser} rows {rader} columns {kolonner} cells {celler i et ark} placesOfDate {ulike adresser og møtesteder på én dato} other {{what}}} er over grensen på {limit, number}',
    CONTROL_CHARACTERS: 'kan ikke inneholde kontrolltegn',
    NUL_CHARACTER: 'kan ikke inneholde et NUL-tegn',
    MALFORMED_TEXT: 'kan ikke inneholde et NUL-tegn eller et halvt surrogatpar',
    MALFORMED_DATE: 'må være en dato, som 2027-01-11',
    MALFORMED_TIME: 'må være et klokkeslett, som 07:30',
    MALFORMED_FLAG: 'må være true eller false',
    MALFORMED_BASE64: 'må være base64',
    MALFORMED_URL: 'må være en nettadresse som begynner med http:// eller https://',
    MALFORMED_PHONE: 'må være et telefonnummer, som +47 400 00 000',
    MALFORMED_EMAIL: 'må være en e-postadresse, som navn@example.com',
    MALFORMED_DOMAIN: 'må være det som står etter @ i en e-postadresse, som example.com',
    MALFORMED_CURRENCY: 'må være de tre bokstavene til en valuta, som NOK',
    MALFORMED_PUSH_KEY: 'må være abonnementets nøkkel, i base64url',
    MALFORMED_BOX: 'må være vest,sør,øst,nord i grader',
    REVERSED_BOX: 'må ha vest mindre enn øst, og sør mindre enn nord',
    REVERSED_PERIOD: 'er etter sluttdatoen, {to}',

    NOT_SIGNED_IN: 'Du må logge inn.',
    MALFORMED_AUTHORIZATION: 'Authorization-feltet må være «Bearer» og så en tilgangsnøkkel eller en API-nøkkel.',
    UNKNOWN_KEY: 'API-nøkkelen er ukjent eller trukket tilbake.',
    TOKEN_EXPIRED: 'Innloggingen er utløpt.',
    TOKEN_INVALID: 'Innloggingen er ugyldig.',
    TOKEN_CLAIM_REFUSED: 'Innloggingen er ugyldig: feltet «{claim}» godtas ikke her.',
    ISSUER_UNREACHABLE: 'Får ikke hentet nøklene til innloggingstjenesten. Prøv igjen om litt.',
    ONLY_FOR: 'Dette er for {who}.',
    ON_BEHALF_ONLY_FOR: 'Å handle på vegne av andre er for {who}.',
    ROLES:
      '{roles, select, signedIn {alle som er logget inn} people {deltakere og administratorer} admins {administratorer} other {alle}}',
    ROLES_OR_SCOPES:
      '{owners, select, yes {deltakere (sine egne), } other {}}administratorer og API-nøkler med {scopes}',
    ONLY_OWN_ASSIGNMENTS: 'En deltaker kan bare se sine egne tildelinger.',
    KEY_ACTS_FOR_NOBODY: 'mangler: en API-nøkkel må oppgi hvem den handler for',
    NO_SCOPES: 'må ha minst én tilgang',
    PROVIDER_ONLY_FOR_ADMINS: 'Bare administratorer kan logge inn med den innloggingstjenesten.',
    SESSION_ENDED: 'Du er logget ut. Logg inn på nytt.',
    MAY_NOT_JOIN: 'For å bli med trenger du en e-postadresse som er invitert eller hører til et godkjent domene.',
    NO_MAIL: 'Denne installasjonen sender ikke e-post.',
    WRONG_CODE: 'er feil, brukt eller for gammel. Sjekk den, eller be om en ny',
    TOO_MANY_CODES: 'Det er bedt om for mange koder. Bruk lenken i den siste e-posten, eller prøv igjen om en time.',
    EMAIL_IN_USE:
      'Den adressen har en konto med reiser, og det har denne også. Logg heller inn med adressen, eller slett en av de to.',
    EMAIL_TAKEN: 'tilhører en annen deltaker',
    OWN_ADMIN: 'Du kan ikke fjerne deg selv. Be en annen administrator.',
    TWO_WAYS_TO_NAME: 'kan ikke oppgis sammen med onBehalfOf',
    LINK_INVALID: 'Lenken er ufullstendig eller gjelder ikke lenger.',
    PUSH_URL_REFUSED: 'må være en offentlig adresse som begynner med https://',

    NO_SUCH:
      'Fant ikke {what, select, participant {deltakeren} trip {reisen} commute {den faste reisen} plan {planen} meetingPoint {møtestedet} apiKey {API-nøkkelen} webhook {mottakeren} delivery {leveransen} import {importen} location {stedet} invitation {invitasjonen} employer {arbeidsgiveren} workplace {arbeidsstedet} admin {administratoren} ride {bilen} other {{what}}}.',
    NO_SUCH_ROUTE: 'Det er ingenting på denne adressen. API-et er på /graphql.',
    UNKNOWN_PARAMETER: 'er ingen parameter her; disse finnes: {names}',
    UNKNOWN_CURSOR: 'er ingen markør i denne listen',
    BODY_TOO_LARGE: 'Forespørselen er større enn grensen på {kilobytes} kB.',
    BODY_NOT_JSON: 'Forespørselen er ikke gyldig JSON.',
    REQUEST_UNREADABLE: 'Forespørselen kan ikke leses.',
    OPERATION_TOO_LARGE:
      'Operasjonen har {measure, select, depth {en dybde} aliases {et antall alias} other {en kostnad}} på {size}, og grensen er {limit}.',
    TOO_MANY_OPERATIONS: 'En forbindelse kan ha høyst {limit} åpne operasjoner.',
    TOO_MANY_REQUESTS:
      'Grensen er {limit} forespørsler i minuttet. Prøv igjen om {seconds, plural, one {# sekund} other {# sekunder}}.',
    TOO_MANY_GROUPS:
      'gir flere grupper enn grensen på {limit, number}; velg en kortere periode eller færre inndelinger',
    DATABASE_UNREACHABLE: 'Får ikke kontakt med databasen. Prøv igjen om litt.',
    INTERNAL_ERROR: 'Det oppstod en intern feil.',

    WINDOW_REVERSED: 'er etter seneste ankomst, {latest}',
    BEFORE_DEPARTURE: 'er før tidligste avreise, {earliest}',
    DATE_IN_PAST: 'er passert; i dag er det {today}',
    DATE_TOO_FAR: 'er lenger frem enn grensen på {days, number} dager',
    DATE_FIXED:
      'kan ikke endres på en hjemreise, en fast reise eller en importert reise; avbestill den og registrer en ny',
    PLACE_MISSING: 'mangler: et sted må ha lat og lon, meetingPointId eller addressId',
    UNKNOWN_ADDRESS_ID: 'er ikke id-en til et hus eller et navngitt sted; en hel gate holder ikke. Søk på nytt',
    MEETING_POINT_NOT_IN_USE: 'er ikke et møtested som er i bruk',
    HOME_TOO_EARLY: 'må begynne etter at utreisen er fremme kl. {time}',
    HOME_WITHOUT_TIME: 'mangler: en hjemreise trenger latestArrival eller earliestDeparture',
    HOME_OF_HOME: 'kan ikke legges til på en hjemreise',
    TOO_MANY_TRIPS: 'én person kan ha høyst {limit} kommende reiser',
    TRIPS_OVERLAP: 'Ankomsttiden overlapper en annen reise for samme person: {from} til {until} den {date}.',
    TRIPS_TOO_CLOSE:
      'Én person rekker ikke både denne reisen og den andre{id, select, none {} other { ({id})}}, som er framme mellom {from} og {until} den {date}.',
    TRIP_UNDER_WAY: 'Noen er allerede hentet, så turen kan ikke endres lenger. Avlys reisen, og registrer en ny.',
    PERSON_ERASED: 'Personen er slettet, og kan bare registrere seg igjen selv.',
    TRIP_CANCELLED: 'Reisen er avbestilt. Registrer en ny.',
    TRIP_IN_PAST: 'Reisen er passert, og historikken kan ikke endres.',
    NO_WEEKDAYS: 'må ha minst én dag',
    BEFORE_FIRST_DATE: 'er før første dato, {date}',
    TOO_MANY_COMMUTES: 'én person kan ha høyst {limit} faste reiser',
    COMMUTES_OVERLAP: 'Ankomsttiden overlapper en annen fast reise for samme person på samme ukedag.',
    COMMUTE_CANCELLED: 'Den faste reisen er avbestilt. Registrer en ny.',
    NOTHING_TO_RESTORE: 'Datoen har ingen avlyst reise som fortsatt kan gjennomføres. Registrer en ny.',
    NO_SHARED_RIDE: 'Reisen har ingen tur sammen med andre.',
    NOT_ON_THE_WAY: 'Dette kan bare meldes fra {hours} timer før avreise til turen er over.',
    NOT_TIME_TO_CONFIRM: 'En tur kan bekreftes fra hentingen og i {days} dager.',
    TOO_MANY_LOCATIONS: 'én person kan ha høyst {limit} lagrede steder',

    NOT_24_FACTORS: 'må ha 24 faktorer, én for hver time fra midnatt',
    UNKNOWN_COUNTRY: 'må være de to store bokstavene til et land med kjente helligdager, som NO',
    NO_EVENTS: 'må ha minst én hendelse',
    NO_DOMAINS: 'må nevne minst ett domene',
    PRIVATE_URL:
      'er en privat eller lokal adresse; den som drifter tjenesten, kan tillate slike med SAMKJOR_ALLOW_PRIVATE_WEBHOOKS',
    TOO_MANY_WEBHOOKS: 'det kan være høyst {limit} mottakere',
    NAME_TAKEN: 'er allerede i bruk',
    EMPLOYER_HAS_PEOPLE:
      'Arbeidsgiveren har {count, plural, one {# person} other {# personer}}. Gi dem en annen først.',
    MAP_SET_BY_OPERATOR: 'Tjenesten er startet med et kart, som bare den som drifter den, kan bytte.',
    ONE_KIND_OF_RECIPIENT: 'må oppgi nøyaktig én av en bil, en arbeidsgiver, en dato og en deltaker',
    NO_RECIPIENTS: 'Det er ingen å sende den til.',
    NO_MAP:
      'Denne installasjonen har ikke noe kart. Last opp ett i konsollen, eller start den med --map eller SAMKJOR_MAP.',

    ALREADY_PUBLISHED:
      'Versjon {version} er publisert for {date}. Å publisere over den bryter det som er lovet, og må derfor bekreftes.',
    PLAN_NOT_CANCELLABLE:
      'Planen er {state, select, queued {i kø} running {under arbeid} draft {et utkast} published {publisert} superseded {erstattet} cancelled {avbrutt} other {mislykket}}, og kan ikke lenger avbrytes.',
    PLAN_NOT_A_DRAFT:
      'Planen er {state, select, queued {i kø} running {under arbeid} draft {et utkast} published {publisert} superseded {erstattet} cancelled {avbrutt} other {mislykket}}. Bare et utkast kan publiseres.',
    PLAN_STATE_CHANGED:
      'Planen er {state, select, queued {i kø} running {under arbeid} draft {et utkast} published {publisert} superseded {erstattet} cancelled {avbrutt} other {mislykket}}.',
    PLAN_IN_PAST: '{date} er passert, og historikken kan ikke endres.',
    PLAN_OF_ANOTHER_DATE: 'er en plan for en annen dato',
    PLAN_WITHOUT_RIDES:
      'er {state, select, queued {i kø} running {under arbeid} draft {et utkast} published {publisert} superseded {erstattet} cancelled {avbrutt} other {mislykket}}, og har ingen skyss',
    PLAN_WITHOUT_PROBLEM: 'Planen har ikke noe grunnlag, siden den aldri ble ferdig.',
    PROBLEM_ERASED: 'Grunnlaget for planen hadde adresser som siden er slettet.',
    DRAFT_ERASED: 'Grunnlaget hadde opplysninger som siden er slettet. Planlegg datoen på nytt.',
    PLAN_NOT_IN_FORCE: 'Planen er verken et utkast eller den publiserte, og kan ikke endres.',
    CAR_FULL: 'Den bilen har ikke ledig sete.',
    CAR_UNDER_WAY: 'Den bilen har kjørt, eller drar for snart til at noen rekker å få beskjed.',
    SEAT_REFUSED:
      'Reglene tillater ikke den plassen: noens tidsvindu, reisetid eller lovede henting ville blitt brutt.',
    NOT_YET_REVISED: 'Endringen er ikke tatt inn i planen ennå. Se på planen igjen om litt.',
    NOT_YET_MENDED:
      'Reiser er endret etter utkastet, og endringene er ikke tatt inn ennå. Planen publiseres når det er gjort.',
    TRIPS_KEPT_CHANGING: 'Reisene ble stadig endret mens planen skulle publiseres. Prøv igjen.',

    RUN_CUT_SHORT: 'Planleggingen ble avbrutt {times} ganger. Maskinen kan ha for lite minne.',
    RUN_CRASHED: 'En intern feil stoppet planleggingen. Det står mer i loggen.',
    RUN_INTERRUPTED: 'Planleggingen ble avbrutt; dette er den beste planen som var funnet da.',
    SOLVER_OVERRAN: 'Søket gikk over tidsgrensen og ble stoppet; dette er den beste planen som var funnet da.',
    SOLVER_PART_FAILED:
      '{part, select, bounds {Arbeidet med beviset} resolving {Den eksakte forbedringen} arcFlow {Flytmodellen} other {Søket}} mislyktes ({cause}); dette er den beste planen som ble funnet uten.',
    OSRM_UNUSABLE: 'OSRM på {url} ga ikke noe brukbart svar på {attempts} forsøk: {cause}',
    OSRM_INCOMPLETE: 'OSRM på {url} sendte et ufullstendig svar',
    OSRM_REFUSED: 'OSRM på {url} avviste en forespørsel med {code}',
    OSRM_URL_TOO_LONG:
      'En proxy foran OSRM på {url} avviste en forespørsel som for lang (HTTP 414). La den godta lengre URL-er.',
    OSRM_ANSWERED: 'HTTP {status}, {answer}',
    HTTP_STATUS: 'HTTP {status}',
    FOREIGN_BODY: 'HTTP {status}, med et innhold som ikke er fra OSRM',
    NO_REPLY: 'ikke noe svar innen {seconds, number} s',
    CONNECTION_FAILED: 'forbindelsen sviktet ({cause})',
    VALHALLA_FAILED: 'Valhalla mislyktes: {cause}',
    MAP_REMOVED: 'Det klargjorte kartet i {folder} er fjernet. Start på nytt for å klargjøre det igjen.',
    CARS_NOT_KEPT:
      '{count, plural, one {# bil} other {# biler}} som skulle beholdes, er endret, fordi en reise eller en reisetid er det.',
    LINES_MISSING: 'Fikk ikke hentet kjøreruten for alle bilene, så noen er tegnet som rette linjer.',
    LONG_WALKS:
      'Disse reisene begynner eller slutter over {metres} m fra nærmeste gate på kartet, og veien dit er ikke regnet med: {trips}.',

    AT_ZERO: '{end, select, origin {Startstedet} other {Reisemålet}} ligger på 0,0, som oftest betyr at det mangler.',
    SEEMS_SWAPPED:
      'Breddegrad og lengdegrad for {end, select, origin {startstedet} other {reisemålet}} ser ut til å være byttet om.',
    OFF_THE_MAP:
      '{end, select, origin {Startstedet} other {Reisemålet}} ligger {isOutside, select, yes {utenfor kartet, og } other {}}{km, number} km fra nærmeste gate på kartet.',
    ENDS_FAR_APART: 'Det er {km, number} km mellom startstedet og reisemålet; kanskje mangler et siffer.',
    FAR_FROM_ROADS:
      '{end, select, origin {Startstedet} other {Reisemålet}} ligger {km, number} km fra nærmeste vei som kilden {source} kjenner.',

    DELIVERY_REFUSED: 'avvist: adressen er privat',
    DELIVERY_FAILED: 'mislyktes: {cause}',

    FILE_EMPTY: 'filen er tom',
    FILE_TOO_LARGE: 'filen er større enn grensen på {megabytes} MB',
    FILE_UNPACKS_TOO_LARGE: 'utpakket er filen større enn grensen på {megabytes} MB',
    FILE_NOT_TEXT: 'filen er verken tekst eller en xlsx-arbeidsbok',
    FILE_OLD_WORKBOOK: 'filen er en gammel eller passordbeskyttet arbeidsbok; lagre den som xlsx eller CSV',
    FILE_OTHER_ZIP: 'filen er et zip-arkiv, men ingen xlsx-arbeidsbok; lagre den som xlsx eller CSV',
    FILE_CUT_SHORT: 'filen er skadet eller avkortet, og kan ikke pakkes ut',
    WORKBOOK_DAMAGED: 'arbeidsboken er skadet og kan ikke leses',
    MIXED_ENCODING:
      'linje {line} har et tegn som ikke er UTF-8, selv om resten av filen er det; rett det, og lagre filen på nytt',
    BROKEN_JSON: 'ugyldig JSON: {cause}',
    BROKEN_JSON_AT: 'ugyldig JSON på linje {line}, kolonne {column}: {cause}',
    TOO_MANY_ROWS: 'filen har flere rader enn grensen på {limit, number}',
    ROW_TOO_LONG:
      'rad {row} er lengre enn grensen på {limit, number} tegn, eller har et anførselstegn som aldri lukkes',
    UNCLOSED_QUOTE: 'rad {row} har et anførselstegn som aldri lukkes',
    QUOTE_OVER_ROWS:
      'rad {row} har et anførselstegn som først lukkes i en senere rad, så radene imellom ville gått tapt',
    NO_HEADER: 'fant ingen overskriftsrad med disse kolonnene: {columns}',
    COLUMNS_MISSING: 'rad {row}: overskriftsraden mangler disse kolonnene: {columns}',
    COLUMN_REPEATED: 'rad {row}: overskriftene {first} og {second} betyr begge {column}; fjern en av dem',
    COLUMNS_IGNORED: 'Disse kolonnene er ukjente og ble ikke lest: {columns}.',
    MAP_TOO_LARGE:
      'kartet er på {megabytes} MB, og grensen er {limit} MB; klipp ut regionen med `osmium extract --bbox WEST,SOUTH,EAST,NORTH FILE -o region.osm.pbf`',
    MAP_OUT_OF_MEMORY:
      'Det er for lite minne til å klargjøre kartet; klipp ut regionen med `osmium extract --bbox WEST,SOUTH,EAST,NORTH FILE -o region.osm.pbf`',
    MAP_NOT_KEPT:
      'Det klargjorte kartet kan ikke lagres i {folder} ({cause}). Sett SAMKJOR_MAP_CACHE til en mappe det kan skrives til.',
    NOT_A_MAP:
      'filen er ikke et OpenStreetMap-utsnitt i formatet .osm.pbf{kind, select, page {: det er en nettside, så nedlastingen kan ha slått feil} xml {: det er XML; gjør den om med `osmium cat FILE -o map.osm.pbf`} archive {: det er et pakket arkiv; pakk det ut, eller last ned .osm.pbf-utgaven} other {}}',
    MAP_CUT_SHORT: 'kartet slutter brått etter {bytes, number} byte; last det ned på nytt',
    MAP_DAMAGED: 'kartet er skadet nær byte {byte, number}; last det ned på nytt',
    MAP_PACKING: 'kartet er pakket med noe annet enn zlib; skriv det om med `osmium cat FILE -o map.osm.pbf`',
    MAP_NOT_PLAIN: 'filen har historikken til et kart, eller en utvidelse av formatet; bruk et vanlig utsnitt',
    MAP_NEGATIVE_IDS: 'kartet har negative id-er; nummerer det om med `osmium renumber`',
    MAP_UNSORTED: 'kartet er ikke sortert etter id; sorter det med `osmium sort FILE -o map.osm.pbf`',
    MAP_WITHOUT_ROADS: 'kartet har ingen veier der en bil kan stoppe; bruk et utsnitt med alt innhold',
    ROW_PAST: 'Reisene er passert eller har begynt.',
    ROW_ERASED: 'Personen er slettet.',
    ROW_WITHOUT_DAYS: 'Den har ingen dag i perioden, eller den faste reisen er avsluttet.',
    ROWS_PAST: 'Disse radene ble utelatt, fordi reisene er over eller har begynt: {rows}.',
    ROWS_ERASED: 'Disse radene ble utelatt, fordi personene er slettet: {rows}.',
    ROWS_OVERRULED: 'Reisene i disse radene er avlyst eller endret enkeltvis, og det blir stående: {rows}.',
    BAD_ROWS: '{count, plural, one {# rad} other {# rader}} med feil{advice}{rows}',
    IN_ROW: 'rad {row}: {fault}',
    IN_CELL: 'rad {row}, kolonne {column}: {fault}',
    FEATURE_UNNAMED: 'må ha et navn eller en id',
    FEATURE_REPEATED: '{id} er brukt før; hvert møtested må ha sin egen id',
    NO_MEETING_POINTS:
      '{source, select, map {Kartet} other {Filen}} har ingen møtesteder{inBox, select, yes { innenfor området} other {}}.',
    PLATFORMS_IN_USE:
      '{count, plural, one {# plattform som ble importert for seg} other {# plattformer som ble importert hver for seg}}, er fortsatt i bruk ved siden av stasjonen. Legg ned slike, så passasjerene får tilbud om ulike steder.',

    CELL_EMPTY: 'er tom',
    TOO_MANY_CELLS:
      'har {cells} celler, men overskriftsraden har {headers}; en verdi som inneholder skilletegnet, som et desimalkomma, må stå i anførselstegn',
    NOT_A_NUMBER: 'er ikke et tall',
    NOT_A_DATE: 'er ikke en dato, som 2027-01-11 eller 11.01.2027',
    AMBIGUOUS_DATE:
      'er tvetydig: begge tallene kan være måneden. Skriv året først, som i 2027-01-11, eller velg hva datoene betyr',
    NOT_A_TIME: 'er ikke et klokkeslett, som 07:30',
    NUMBER_AS_TIME: 'er et tall, ikke et klokkeslett; skriv det med kolon, som i 07:30',
    NOT_YES_OR_NO: 'må være ja eller nei',
    NOT_A_ROLE: 'må være sjåfør, passasjer eller begge',
    NONE_TICKED: 'er ikke krysset av, og det er heller ingen annen {what, select, role {rolle} other {dag}}',
    NOT_AN_ACCESS_MODE: 'må være gå, sykkel eller bil',
    TRIP_REPEATED: 'er brukt før i rad {row}, på samme dato',
    MEETING_POINT_REPEATED: 'er brukt før i rad {row}; hvert møtested må ha sin egen id',
    TRIP_OF_ANOTHER: 'er ikke den som denne reisen ble importert for; gi reisen en egen id',
    OVERLAPS_ROW: 'har en annen reise med overlappende ankomsttid, i rad {row}',
    OVERLAPS_STORED: 'har en annen reise med overlappende ankomsttid, lagret tidligere',
    TOO_CLOSE_TO_ROW: 'rekker ikke både denne reisen og den i rad {row}',
    TOO_CLOSE_TO_STORED:
      'rekker ikke både denne reisen og en som er lagret tidligere, og som er framme senest {time} den {date}',
    PERSON_OVER_LIMIT: 'ville fått flere kommende reiser enn grensen på {limit}',

    UNKNOWN_MEETING_POINT:
      'er ikke id-en eller navnet til et møtested{anyGiven, select, no {, og det finnes ingen} other {}}; en gateadresse krever et kart eller et adresseregister',
    SEVERAL_MEETING_POINTS: 'er navnet på {count} møtesteder; bruk id-en til ett av dem: {ids}',
    DOUBTFUL_STOP: '{doubt}; for møtestedet med det navnet, skriv id-en {id}',
    ALSO_A_PLACE: 'er også navnet på {places}',
    SEVERAL_PLACES:
      'passer på {count} steder; skriv ett av dem, eller legg koordinater i kolonnene for bredde- og lengdegrad: {places}',
    UNKNOWN_HOUSE: 'ligger i en kjent gate, men ingen hus der har nummer {number}',
    ONLY_A_STREET: 'er bare en gate',
    ONLY_AN_AREA: 'er bare et tettsted eller en bydel',
    UNKNOWN_ADDRESS: 'er ikke en kjent adresse eller et kjent sted',
    TRY_HOUSES:
      '{cause}; legg koordinater i kolonnene for bredde- og lengdegrad, eller skriv en av adressene der, som {houses}',
    TRY_COORDINATES:
      '{cause}; ingen hus der har kjent nummer, så legg koordinater i kolonnene for bredde- og lengdegrad',
    TRY_CLOSEST: '{cause}; de som ligner mest, er {places}',
    PLACE_AT: '"{label}" (breddegrad {lat}, lengdegrad {lon})',

    IN_SHEET: 'arket {sheet}: {fault}',
    WRONG_UNIT:
      'rad {row}: overskriften {header} har en enhet som {column} ikke kan oppgis i; regn om kolonnen, eller utelat den',
    UNKNOWN_KEY_OF: 'er ikke en nøkkel i et kolonneoppsett; de som finnes, er {names}',
    UNKNOWN_COLUMN: '{name} er ikke en kolonne; de som finnes, er {names}',
    NO_SUCH_CELL: 'en rettelse gjelder rad {row} under {header}, men ingen slik celle blir lest',
    PERIOD_TOO_LONG: 'gjør perioden lengre enn grensen på {days} dager',

    FORMULA_ERROR: 'er en formel som har feilet, som ikke fant noe, eller som ble lagret uten resultat',
    BECAME_A_DATE:
      'er en dato; regnearket kan ha laget den av det som ble skrevet. Skriv det på nytt i en celle for tekst',
    AMBIGUOUS_TIME: 'er tvetydig: det kan være {hour}:30 eller {hour}:50. Skriv det med kolon',
    NOT_A_SPAN: 'er ikke to klokkeslett, som 08:00-16:00',
    OTHER_END:
      'er {side, select, earliest {et seneste tidspunkt, men kolonnen er for det tidligste} other {et tidligste tidspunkt, men kolonnen er for det seneste}}',
    SPAN_DISAGREES: 'stemmer ikke med radens andre klokkeslett for det samme tidsrommet',
    SPAN_TOO_LONG: 'ser ut som arbeidstiden, og ikke et tidsrom for ankomst; les i så fall kolonnen som arbeidstid',
    OTHER_DATE: 'har en dato som ikke passer med en reise den {date}',
    OTHER_WEEKDAY:
      'har feil ukedag: {date} er en {day, select, 1 {mandag} 2 {tirsdag} 3 {onsdag} 4 {torsdag} 5 {fredag} 6 {lørdag} other {søndag}}',
    NOT_WEEKDAYS: 'er ikke ukedager, som man-fre, eller tir, tor',
    AMBIGUOUS_WEEKDAYS: 'er tvetydig: det kan være fem dager eller sju. Skriv man-fre eller man-søn',
    ONE_SEAT_EACH: 'står i raden til en passasjer, men en reise gjelder én person; gi hver av dem sin egen rad',
    ANSWERED_TWICE: 'har også svart i rad {row}, med et annet klokkeslett; fjern én av radene',
    ONE_ID_TWO_NAMES: 'er {name} her, men {other} i rad {row}; gi hver person sin egen id, eller utelat kolonnen',

    NEAR_MISS: 'er ikke helt navnet på et møtested, men ligner på {names}',
    NOT_A_POINT: 'er ikke en breddegrad og en lengdegrad, som 60.39, 5.32',
    OTHER_AXIS:
      'er merket som en {axis, select, north {lengdegrad, men står som breddegrad} other {breddegrad, men står som lengdegrad}}',
    UNKNOWN_GRID: 'må være EPSG-koden til en UTM-sone, som 25833, eller 4326 for grader',
    UTM_ZONE_UNKNOWN:
      'ser ut til å være i UTM, men sonen er ukjent; oppgi den i overskriften, som «(UTM32)», eller i kolonneoppsettet',
    FILE_SWAPPED:
      'ligger langt fra regionen, men innenfor hvis bredde- og lengdegrad byttes om, slik de ser ut til å være i hele filen; bytt dem om, eller les kolonnene omvendt',

    SHEETS_READ: '{count, plural, one {Dette arket} other {Disse arkene}} ble lest: {sheets}.',
    SHEET_SET_ASIDE:
      'Arket {sheet} ble utelatt, fordi {why, select, hidden {det er skjult} example {navnet sier at det er et eksempel} other {kolonneoppsettet sier det}}.',
    SHEET_UNREAD: 'Arket {sheet} ble utelatt: {cause}.',
    BLOCK_UNREAD: 'Tabellen i radene {rows} ble utelatt: {cause}.',
    MORE_LIKE_IT: 'Det ble også {count, number} til.',
    ROWS_ABOVE: 'Disse radene står over en overskriftsrad, og ble utelatt: {rows}.',
    ROWS_SKIPPED: 'Disse radene har bare en sum eller én celle, for eksempel en tittel, og ble utelatt: {rows}.',
    ROWS_HIDDEN: 'Disse radene er skjult, men ble lest som de andre: {rows}.',
    ROWS_STRUCK: 'Disse radene har gjennomstreket tekst, men ble lest som de andre: {rows}.',
    ROWS_NOT_STOPS: 'Disse radene er innganger eller andre steder der ingen bil stopper, og ble utelatt: {rows}.',
    REMARKS_IGNORED: 'Merknaden i parentes ble ikke tatt hensyn til i disse overskriftene: {headers}.',
    COLUMNS_ASSUMED: 'Disse overskriftene ble lest etter det de trolig betyr: {readings}.',
    TAKEN_AS: '{header} som {column}',
    MAPPED_BUT_ABSENT: 'Kolonneoppsettet har disse overskriftene, men ikke filen: {headers}.',
    KEYS_IGNORED: 'Disse nøklene er ukjente og ble ikke lest: {keys}.',
    AREAS_AS_POINTS: 'Disse er flater eller linjer, og midtpunktet ble brukt: {features}.',
    FEATURES_NOWHERE: 'Disse har ingen geometri, og ble utelatt: {features}.',
    POINTS_ASTRAY:
      'Disse møtestedene ligger langt fra de andre, og har en koordinat som er 0 eller ombyttet bredde- og lengdegrad: {names}.',
    BOX_KEEPS:
      'Området har {kept, number} av {count, number} møtesteder.{isSwapped, select, yes { Det ville hatt noen med bredde- og lengdegrad byttet om: rekkefølgen er vest,sør,øst,nord.} other {}}',
    UTM_ZONE_TAKEN: 'Koordinatene er i UTM uten sone, og ble lest som sone {zone}.',
    DATE_ORDER_TAKEN:
      'Datoer som 03/04/2027 ble lest med {order, select, dmy {dagen} other {måneden}} først, slik andre i kolonnen har det.',
    ROWS_WITHOUT_YEAR:
      'Datoene i disse radene mangler år, og ble lest som den nærmeste som kommer eller nettopp har vært: {rows}.',
    ROWS_NEXT_DATE: 'Disse radene er framme etter midnatt, og har derfor neste dato: {rows}.',
    ROWS_AFTERNOON: 'Arbeidstiden i disse radene ble lest som at den slutter om ettermiddagen: {rows}.',
    ROLES_FROM_TITLE: 'Disse radene har rollen som arket eller tittelen nevner: {rows}.',
    DAYS_FROM_TITLE: 'Disse radene har ukedagen som arket eller tittelen nevner: {rows}.',
    ROWS_FROM_DATE:
      'Disse radene har ukedager ved siden av en dato, og gjelder derfor hver uke fra den datoen: {rows}.',
    WEEKDAYS_UNUSED:
      'Folk har én rad for hver dato, så hver rad ble lest som én reise, og ukedagene ble ikke tatt hensyn til.',
    SEATS_OF_PASSENGERS: 'Disse radene gjelder passasjerer, så setene ble ikke lest, og hver får ett: {rows}.',
    ROWS_SAME_ID: 'Disse radene har samme id som en annen, og ble lest som en annen reise for samme person: {rows}.',
    IDS_RESTART: 'Id-ene begynner på nytt i rad {row}, for andre personer, så de ble lest som {example} og så videre.',
    PEOPLE_UNNAMED:
      'Rader uten id, navn eller telefonnummer skilles fra hverandre på stedene. Hvis de endres i en senere fil, legges det til en reise.',
    WEEKDAYS_EXPANDED: 'Radene med ukedager gir {count, plural, one {# reise} other {# reiser}} fra {from} til {to}.',
    HOLIDAYS_SKIPPED: 'Disse helligdagene ble utelatt: {dates}.',
    ROWS_OUTSIDE_PERIOD: 'Disse radene har ingen dag i den perioden, og ble utelatt: {rows}.',
    FAR_FROM_ZONE:
      'Stedene ligger langt fra der tidssonen {timeZone} brukes. {isSwapped, select, yes {Bredde- og lengdegrad ser ut til å være byttet om.} other {Kontroller koordinatene og tidssonen.}}',
    NO_POINT_NEAR:
      'Ingen møtesteder ligger innenfor {km} km fra noen reise.{isSwapped, select, yes { Bredde- og lengdegrad ser ut til å være byttet om, for møtestedene eller for reisene.} other {}}',

    CHECK_ROW: 'Kontroller {fault}.',
    ROWS_LIKEWISE: 'Det samme gjelder disse radene: {rows}.',
    ENDS_WHERE_IT_STARTS: 'reisen slutter der den begynner',
    FAR_FROM_THE_REST:
      '{end, select, origin {startstedet} other {reisemålet}} ligger langt fra de andre, og gir en reise på {km, number} km; {isSwapped, select, yes {bredde- og lengdegrad ser ut til å være byttet om} other {kanskje mangler et siffer}}',
    ROW_SWAPPED: 'bredde- og lengdegrad ser ut til å være byttet om',
    LONG_DAY: 'returen er {hours} timer etter ankomsten; et klokkeslett på ettermiddagen må skrives som 16:00',
    FAR_DATE: 'datoen {date} ligger langt fra de andre; årstallet kan være feil',
    WAY_BACK_FIRST: 'hjemreisen kommer før reisen dit; et klokkeslett om ettermiddagen må skrives med 24-timers klokke',
    PHONE_CUT_SHORT: 'telefonnummeret ble utelatt, fordi regnearket har rundet det av; formater kolonnen som tekst',
    EMAIL_LEFT_OUT: 'e-postadressen ble utelatt, for den er ikke én vanlig adresse',
    ONE_ID_TWO_PHONES: 'samme id har et annet telefonnummer i rad {row}, og det første blir brukt',
    ONE_NAME_TWO_HOMES:
      'den har samme navn som rad {row}, men et annet hjem, og regnes som samme person; to med samme navn trenger en id eller et telefonnummer',
    SEEMS_SAME_PERSON: 'det ser ut til å være samme person som i rad {row}, på samme tid; fjern i så fall den ene',
    SAME_PERSON_LEFT_OUT: 'den ble utelatt som duplikat, fordi rad {row} har samme navn, telefon, hjem og tid',

    PERIOD_UNUSED: 'Perioden gjelder rader med ukedager, og filen har ingen.',

    DEFAULTS_USED: 'Der filen ikke har noe, gir kolonneoppsettet {defaults}.',

    ROWS_OTHER_PEOPLE:
      'Id-ene i disse radene tilhørte andre personer i en tidligere fil: {rows}. Begge beholdes, og ingenting endres for de andre. Er filene fra ulike arbeidsgivere, bør hver importeres under sin egen.',
    ROWS_MAYBE_OTHERS:
      'Disse radene har id-en til noen fra en tidligere fil som bodde et annet sted, og ikke noe annet å sammenligne: {rows}. De regnes som de samme personene. Er de andre, importer filen under en annen arbeidsgiver.',
    ROWS_KNOWN_PEOPLE:
      'Disse radene er personer som hadde en annen id i en tidligere fil, ut fra navn og telefon eller hjem: {rows}.',
    ROWS_BESIDE_COMMUTE:
      'Personene i disse radene har en annen fast reise fra en tidligere fil, og den blir stående ved siden av den nye: {rows}.',
    ROWS_SHARED_EMAIL: 'Disse radene gir samme e-postadresse til flere personer, så ingen av dem får den: {rows}.',
    ROWS_EMAIL_KEPT:
      'Personene i disse radene har logget inn med en annen e-postadresse enn den i filen, og beholder den: {rows}.',
    ROWS_EMAIL_TAKEN:
      'E-postadressen i disse radene ble utelatt, for den tilhører en deltaker med et annet navn eller med egne reiser: {rows}.',
    SAVED_MAPPING_USED: 'Filen ble lest med kolonneoppsettet som ble lagret for denne arbeidsgiveren {date}.',
    MAPPING_PARTLY_SAVED:
      'Kolonneoppsettet lagres uten verdiene for disse kolonnene, som er personlige eller bare gjelder én fil: {columns}.',
    COMMUTES_FILLED_LATER: 'De nye faste reisene er mange, og får enkeltreisene sine i løpet av de neste minuttene.',
    IMPORT_UNDONE: 'Importen er allerede angret.',

    NOT_ONE_ADDRESS: 'er ikke én kjent adresse eller ett kjent sted',
  },
} satisfies Translation;
