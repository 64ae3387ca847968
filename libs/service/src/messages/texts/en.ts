// The source of every text in mail, Web Push and the calendar, in ICU message format.
export default {
  'subject.ride': 'Your ride on {day}',
  'subject.drive': 'You drive on {day}',
  'subject.none': 'No ride on {day}',
  'subject.change': 'Your ride on {day} has changed',
  'subject.lost': 'You have lost a ride on {day}',
  'subject.cancelled': 'Your trip on {day} is cancelled',
  'subject.reminder': 'Leave at {time}',
  'subject.late': '{name} is about {minutes} minutes late',
  'subject.setOff': '{name} has set off',
  'subject.announcement': 'A message from those who run the carpooling',

  'trip.out': 'The way out',
  'trip.home': 'The way home',
  'trip.cancelled': 'The trip is cancelled.',
  'trip.unplanned': 'The trip has not been planned yet.',
  'trip.calledOff': '{name} has cancelled the ride.',
  'trip.rides': 'Leave at {leave}. {name} picks you up at {time}: {place}.',
  'trip.car': 'The car: {car}.',
  'trip.phone': "{name}'s phone: {phone}.",
  'trip.getsOut': 'You get out at {time}: {place}.',
  'trip.later': 'This is later than you asked, as there was no earlier seat.',
  'trip.pays': 'Suggested share of the cost: {amount}.',
  'trip.drives':
    'Leave at {leave}. {count, plural, =0 {Nobody rides with you.} one {You have one passenger.} other {You have # passengers.}}',
  'trip.pickup': '{time} Pick up {name}: {place}.',
  'trip.dropoff': '{time} Let off {name}: {place}.',
  'trip.arrives': 'You arrive at {time}.',
  'trip.receives': "The passengers' suggested share of the cost: {amount} in all.",
  'trip.none': 'You have no ride. {reason}',
  'trip.stillLooking': 'You will be told if a seat comes free.',

  'reason.full': 'The cars that go your way are taken.',
  'reason.otherWay': 'There is no ride the other way, and you need both.',
  'reason.detour': 'No driver passes near enough.',
  'reason.nobody': 'Nobody drives at that time.',
  'reason.late': 'It is too late to make it in time.',
  'reason.otherTrip': 'Another of your trips leaves no time for it.',
  'reason.limit': 'The drive takes longer than you have allowed.',
  'reason.places': 'No road was found between your places.',

  somebody: 'Somebody',
  'place.start': 'where you start',
  'place.end': 'where you are going',
  'place.onMap': 'see the map in the app',

  'link.open': 'Open the app',
  'link.cancel': 'Not going? Cancel here',
  'link.stop': 'Stop these e-mails',

  'code.subject': 'Your code for Samkjør',
  'code.code': 'Your code is {code}',
  'code.terms':
    'It works once, for {minutes} minutes. Give it to nobody. If you did not ask for it, you need do nothing.',
  'code.link': 'Sign in',

  'invitation.subject': 'You are invited to share rides to work',
  'invitation.text':
    'Samkjør finds you somebody to ride with, or passengers for your car. Sign in with this e-mail address, and say where and when you travel. It takes a minute.',
  'invitation.link': 'Join',

  'calendar.rides': 'Ride with {name}',
  'calendar.drives': '{count, plural, =0 {Drive alone} other {Drive {names}}}',

  'admin-invitation.subject': 'You are invited to help run Samkjør',
  'admin-invitation.text':
    'You are now an admin. Open the console and give this e-mail address, and you get a code to sign in with.',
  'admin-invitation.link': 'Open the console',

  'test.subject': 'A test of e-mail from the carpooling',
  'test.text':
    'E-mail works. Commuters are told of their rides in this way. If this was filed as spam, theirs may be too.',
  'test.link': "Open the commuters' app",
} as const;
