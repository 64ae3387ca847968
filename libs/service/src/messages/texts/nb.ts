import type english from './en.ts';

export default {
  'subject.ride': 'Du sitter på {day}',
  'subject.drive': 'Du kjører {day}',
  'subject.none': 'Ingen skyss {day}',
  'subject.change': 'Turen din {day} er endret',
  'subject.lost': 'Du har mistet skyssen {day}',
  'subject.cancelled': 'Reisen din {day} er avlyst',
  'subject.reminder': 'Dra klokka {time}',
  'subject.late': '{name} er omtrent {minutes} minutter forsinket',
  'subject.setOff': '{name} er på vei',
  'subject.announcement': 'Melding fra dem som driver samkjøringen',

  'trip.out': 'Utreise',
  'trip.home': 'Hjemreise',
  'trip.cancelled': 'Reisen er avlyst.',
  'trip.unplanned': 'Reisen er ikke planlagt ennå.',
  'trip.calledOff': '{name} har avlyst turen.',
  'trip.rides': 'Dra klokka {leave}. {name} henter deg {time}: {place}.',
  'trip.car': 'Bilen: {car}.',
  'trip.phone': 'Telefon til {name}: {phone}.',
  'trip.getsOut': 'Du går av {time}: {place}.',
  'trip.later': 'Dette er senere enn du ba om, for det var ikke plass tidligere.',
  'trip.pays': 'Forslag til din del av kostnaden: {amount}.',
  'trip.drives':
    'Kjør klokka {leave}. {count, plural, =0 {Ingen sitter på.} one {Du har én passasjer.} other {Du har # passasjerer.}}',
  'trip.pickup': '{time} Hent {name}: {place}.',
  'trip.dropoff': '{time} Slipp av {name}: {place}.',
  'trip.arrives': 'Du er framme {time}.',
  'trip.receives': 'Forslag til passasjerenes del av kostnaden: {amount} til sammen.',
  'trip.none': 'Du har ikke skyss. {reason}',
  'trip.stillLooking': 'Du får beskjed hvis det blir en plass ledig.',

  'reason.full': 'Bilene som skal din vei, er opptatt.',
  'reason.otherWay': 'Det er ikke skyss den andre veien, og du trenger begge.',
  'reason.detour': 'Ingen sjåfør kjører nær nok.',
  'reason.nobody': 'Ingen kjører på den tiden.',
  'reason.late': 'Det er for sent å rekke fram.',
  'reason.otherTrip': 'En annen av reisene dine gir ikke tid til den.',
  'reason.limit': 'Kjøreturen tar lengre tid enn du har tillatt.',
  'reason.places': 'Vi fant ingen vei mellom stedene dine.',

  somebody: 'Noen',
  'place.start': 'der du starter',
  'place.end': 'der du skal',
  'place.onMap': 'se kartet i appen',

  'link.open': 'Åpne appen',
  'link.cancel': 'Skal du ikke reise? Avlys her',
  'link.stop': 'Stopp disse e-postene',

  'code.subject': 'Koden din til Samkjør',
  'code.code': 'Koden din er {code}',
  'code.terms':
    'Den virker én gang, i {minutes} minutter. Ikke gi den til noen. Har du ikke bedt om den, trenger du ikke gjøre noe.',
  'code.link': 'Logg inn',

  'invitation.subject': 'Du er invitert til å samkjøre til jobb',
  'invitation.text':
    'Samkjør finner noen du kan sitte på med, eller passasjerer til bilen din. Logg inn med denne e-postadressen, og si hvor og når du reiser. Det tar et minutt.',
  'invitation.link': 'Bli med',

  'calendar.rides': 'Sitt på med {name}',
  'calendar.drives': '{count, plural, =0 {Kjør alene} other {Kjør {names}}}',

  'admin-invitation.subject': 'Du er invitert til å være med og drive Samkjør',
  'admin-invitation.text':
    'Du er nå administrator. Åpne konsollen og oppgi denne e-postadressen, så får du en kode å logge inn med.',
  'admin-invitation.link': 'Åpne konsollen',

  'test.subject': 'Prøve på e-post fra samkjøringen',
  'test.text':
    'E-posten virker. Pendlerne får beskjed om skyssen sin på denne måten. Havnet denne i søppelposten, kan deres også gjøre det.',
  'test.link': 'Åpne pendlernes app',
} satisfies Record<keyof typeof english, string>;
