import type english from './en.ts';

export default {
  'subject.ride': 'Du sit på {day}',
  'subject.drive': 'Du køyrer {day}',
  'subject.none': 'Ingen skyss {day}',
  'subject.change': 'Turen din {day} er endra',
  'subject.lost': 'Du har mista skyssen {day}',
  'subject.cancelled': 'Reisa di {day} er avlyst',
  'subject.reminder': 'Dra klokka {time}',
  'subject.late': '{name} er om lag {minutes} minutt forseinka',
  'subject.setOff': '{name} er på veg',
  'subject.announcement': 'Melding frå dei som driv samkøyringa',

  'trip.out': 'Utreise',
  'trip.home': 'Heimreise',
  'trip.cancelled': 'Reisa er avlyst.',
  'trip.unplanned': 'Reisa er ikkje planlagd enno.',
  'trip.calledOff': '{name} har avlyst turen.',
  'trip.rides': 'Dra klokka {leave}. {name} hentar deg {time}: {place}.',
  'trip.car': 'Bilen: {car}.',
  'trip.phone': 'Telefon til {name}: {phone}.',
  'trip.getsOut': 'Du går av {time}: {place}.',
  'trip.later': 'Dette er seinare enn du bad om, for det var ikkje plass tidlegare.',
  'trip.pays': 'Framlegg til din del av kostnaden: {amount}.',
  'trip.drives':
    'Køyr klokka {leave}. {count, plural, =0 {Ingen sit på.} one {Du har éin passasjer.} other {Du har # passasjerar.}}',
  'trip.pickup': '{time} Hent {name}: {place}.',
  'trip.dropoff': '{time} Slepp av {name}: {place}.',
  'trip.arrives': 'Du er framme {time}.',
  'trip.receives': 'Framlegg til passasjerane sin del av kostnaden: {amount} til saman.',
  'trip.none': 'Du har ikkje skyss. {reason}',
  'trip.stillLooking': 'Du får melding om det blir ein plass ledig.',

  'reason.full': 'Bilane som skal din veg, er opptekne.',
  'reason.otherWay': 'Det er ikkje skyss den andre vegen, og du treng begge.',
  'reason.detour': 'Ingen sjåfør køyrer nær nok.',
  'reason.nobody': 'Ingen køyrer på den tida.',
  'reason.late': 'Det er for seint å rekke fram.',
  'reason.otherTrip': 'Ei anna av reisene dine gir ikkje tid til henne.',
  'reason.limit': 'Køyreturen tek lengre tid enn du har tillate.',
  'reason.places': 'Vi fann ingen veg mellom stadene dine.',

  somebody: 'Nokon',
  'place.start': 'der du startar',
  'place.end': 'der du skal',
  'place.onMap': 'sjå kartet i appen',

  'link.open': 'Opne appen',
  'link.cancel': 'Skal du ikkje reise? Avlys her',
  'link.stop': 'Stopp desse e-postane',

  'code.subject': 'Koden din til Samkjør',
  'code.code': 'Koden din er {code}',
  'code.terms':
    'Han verkar éin gong, i {minutes} minutt. Ikkje gi han til nokon. Har du ikkje bede om han, treng du ikkje gjere noko.',
  'code.link': 'Logg inn',

  'invitation.subject': 'Du er invitert til å samkøyre til jobb',
  'invitation.text':
    'Samkjør finn nokon du kan sitje på med, eller passasjerar til bilen din. Logg inn med denne e-postadressa, og sei kvar og når du reiser. Det tek eit minutt.',
  'invitation.link': 'Bli med',

  'calendar.rides': 'Sit på med {name}',
  'calendar.drives': '{count, plural, =0 {Køyr åleine} other {Køyr {names}}}',

  'admin-invitation.subject': 'Du er invitert til å vere med og drive Samkjør',
  'admin-invitation.text':
    'Du er no administrator. Opne konsollen og oppgi denne e-postadressa, så får du ein kode å logge inn med.',
  'admin-invitation.link': 'Opne konsollen',

  'test.subject': 'Prøve på e-post frå samkøyringa',
  'test.text':
    'E-posten verkar. Pendlarane får melding om skyssen sin på denne måten. Hamna denne i søppelposten, kan deira òg gjere det.',
  'test.link': 'Opne appen til pendlarane',
} satisfies Record<keyof typeof english, string>;
