// The part of fault-texts.ts that is about files.

/** Of a file as a whole. */
const FILES = {
  FILE_EMPTY: 'the file is empty',
  FILE_TOO_LARGE: 'the file is larger than the limit of {megabytes} MB',
  FILE_UNPACKS_TOO_LARGE: 'unpacked, the file is larger than the limit of {megabytes} MB',
  FILE_NOT_TEXT: 'the file is neither text nor an xlsx workbook',
  FILE_OLD_WORKBOOK: 'the file is an old or password-protected workbook; save it as xlsx or CSV',
  FILE_OTHER_ZIP: 'the file is a zip archive, but no xlsx workbook; save it as xlsx or CSV',
  FILE_CUT_SHORT: 'the file is damaged or cut short, and cannot be unpacked',
  WORKBOOK_DAMAGED: 'the workbook is damaged and cannot be read',
  MIXED_ENCODING:
    'line {line} has a character that is not UTF-8, though the rest of the file is; correct it, and save the file again',
  BROKEN_JSON: 'broken JSON: {cause}',
  BROKEN_JSON_AT: 'broken JSON at line {line}, column {column}: {cause}',
  TOO_MANY_ROWS: 'the file has more rows than the limit of {limit, number}',
  ROW_TOO_LONG:
    'row {row} is longer than the limit of {limit, number} characters, or has a quotation mark that is never closed',
  UNCLOSED_QUOTE: 'row {row} has a quotation mark that is never closed',
  QUOTE_OVER_ROWS:
    'row {row} has a quotation mark that is closed only in a later row, so the rows between would be lost',
  NO_HEADER: 'no header row was found with these columns: {columns}',
  COLUMNS_MISSING: 'row {row}: the header lacks these columns: {columns}',

  COLUMN_REPEATED: 'row {row}: the headers {first} and {second} both mean {column}; remove one',
  COLUMNS_IGNORED: 'These columns are not known and were ignored: {columns}.',
  MAP_TOO_LARGE:
    'the map has {megabytes} MB, and the limit is {limit} MB; cut it down to the region with `osmium extract --bbox WEST,SOUTH,EAST,NORTH FILE -o region.osm.pbf`',
  MAP_OUT_OF_MEMORY:
    'There is too little memory to prepare the map; cut it down to the region with `osmium extract --bbox WEST,SOUTH,EAST,NORTH FILE -o region.osm.pbf`',
  MAP_NOT_KEPT:
    'The prepared map cannot be kept in {folder} ({cause}). Set SAMKJOR_MAP_CACHE to a folder that can be written to.',
  NOT_A_MAP:
    'the file is not an OpenStreetMap extract in .osm.pbf form{kind, select, page {: it is a web page, so the download may have failed} xml {: it is XML; convert it with `osmium cat FILE -o map.osm.pbf`} archive {: it is a compressed archive; unpack it, or download the .osm.pbf form} other {}}',
  MAP_CUT_SHORT: 'the map is cut short after {bytes, number} bytes; download it again',
  MAP_DAMAGED: 'the map is damaged near byte {byte, number}; download it again',
  MAP_PACKING: 'the map is packed with something other than zlib; rewrite it with `osmium cat FILE -o map.osm.pbf`',
  MAP_NOT_PLAIN: 'the file holds the history of a map, or an extension of the format; use a plain extract',
  MAP_NEGATIVE_IDS: 'the map has negative ids; renumber it with `osmium renumber`',
  MAP_UNSORTED: 'the map is not in order of id; sort it with `osmium sort FILE -o map.osm.pbf`',
  MAP_WITHOUT_ROADS: 'the map has no roads that a car may stop on; use an extract with all its features',
  ROW_PAST: 'Its trips are in the past or have begun.',
  ROW_ERASED: 'The person has been erased.',
  ROW_WITHOUT_DAYS: 'It has no day in the period, or its commute has been cancelled.',
  ROWS_PAST: 'These rows were left out, as their trips are in the past or have begun: {rows}.',
  ROWS_ERASED: 'These rows were left out, as their people have been erased: {rows}.',
  ROWS_OVERRULED: 'The trips of these rows have been cancelled or changed one by one, and that stands: {rows}.',
  BAD_ROWS: '{count} bad {count, plural, one {row} other {rows}}{advice}{rows}',
  IN_ROW: 'row {row}: {fault}',
  IN_CELL: 'row {row}, column {column}: {fault}',
  FEATURE_UNNAMED: 'needs a name or an id',
  FEATURE_REPEATED: '{id} is repeated; each meeting point needs an id of its own',
  NO_MEETING_POINTS:
    'The {source, select, map {map} other {file}} has no meeting points{inBox, select, yes { within the bounding box} other {}}.',
  PLATFORMS_IN_USE:
    'Platforms that were imported one by one are still in use beside their stations: {count}. Retire them, so that a passenger is offered different places.',
  IN_SHEET: 'sheet {sheet}: {fault}',
  WRONG_UNIT:
    'row {row}: the header {header} has a unit that {column} cannot be given in; convert the column, or leave it out',
  UNKNOWN_KEY_OF: 'is not a key of a mapping; there are {names}',
  UNKNOWN_COLUMN: '{name} is not a column; there are {names}',
  NO_SUCH_CELL: 'a correction is for row {row} under {header}, but no such cell is read',
  PERIOD_TOO_LONG: 'makes the period longer than the limit of {days} days',
} as const;

const CELLS = {
  CELL_EMPTY: 'is empty',
  TOO_MANY_CELLS:
    'has {cells} cells, but the header has {headers}; a value that holds the separator, such as a decimal comma, needs quotation marks',
  NOT_A_NUMBER: 'is not a number',
  NOT_A_DATE: 'is not a date such as 2027-01-11 or 11.01.2027',
  AMBIGUOUS_DATE:
    'is ambiguous: either number could be the month. Write it year first, as in 2027-01-11, or set the date order to dmy or mdy',
  NOT_A_TIME: 'is not a time of day such as 07:30',
  NUMBER_AS_TIME: 'is a number, not a time; write it with a colon, as in 07:30',
  NOT_YES_OR_NO: 'must be yes or no',
  NOT_A_ROLE: 'must be driver, passenger or either (sjåfør, passasjer or begge)',
  NONE_TICKED: 'is not ticked, and neither is any other {what, select, role {role} other {day}}',
  NOT_AN_ACCESS_MODE: 'must be walk, bike or car (gå, sykkel or bil)',
  TRIP_REPEATED: 'is repeated from row {row}, on the same date',
  MEETING_POINT_REPEATED: 'is repeated from row {row}; each meeting point needs an id of its own',
  TRIP_OF_ANOTHER: 'is not whom this trip was imported for; give their trip an id of its own',
  OVERLAPS_ROW: 'has another trip with an overlapping arrival window, in row {row}',
  OVERLAPS_STORED: 'has another trip with an overlapping arrival window, stored earlier',
  TOO_CLOSE_TO_ROW: 'has no time to make both this trip and the one in row {row}',
  TOO_CLOSE_TO_STORED: 'has no time to make both this trip and one stored earlier, which arrives by {time} on {date}',
  PERSON_OVER_LIMIT: 'would have more than the limit of {limit} coming trips',
  FORMULA_ERROR: 'is a formula that has failed, has found nothing, or was saved without its result',
  BECAME_A_DATE: 'is a date; the spreadsheet may have made one of what was typed. Type it again in a cell for text',
  AMBIGUOUS_TIME: 'is ambiguous: it could be {hour}:30 or {hour}:50. Write it with a colon',
  NOT_A_SPAN: 'is not two times, such as 08:00-16:00',
  OTHER_END:
    'is {side, select, earliest {a latest time, but the column is for the earliest} other {an earliest time, but the column is for the latest}}',
  SPAN_DISAGREES: "does not agree with the row's other time for the same window",
  SPAN_TOO_LONG: 'looks like the working day, and not a window for arrival; if so, map the column to working_hours',
  OTHER_DATE: 'has a date that does not fit a trip on {date}',
  OTHER_WEEKDAY:
    'names the wrong day: {date} is a {day, select, 1 {Monday} 2 {Tuesday} 3 {Wednesday} 4 {Thursday} 5 {Friday} 6 {Saturday} other {Sunday}}',
  NOT_WEEKDAYS: 'is not weekdays, such as Mon-Fri, or Tue, Thu (man-fre; tir, tor)',
  AMBIGUOUS_WEEKDAYS: 'is ambiguous: it could be five days or seven. Write Mon-Fri or Mon-Sun (man-fre or man-søn)',
  ONE_SEAT_EACH: "is in a passenger's row, but a trip is for one person; give each a row of their own",
  ANSWERED_TWICE: 'has answered in row {row} too, with another time; remove one of the rows',
  ONE_ID_TWO_NAMES:
    'is {name} here, but {other} in row {row}; give each person an id of their own, or leave the column out',
} as const;

/** Of a cell that names a place. */
const PLACES = {
  UNKNOWN_MEETING_POINT:
    'is not the id or name of a meeting point{anyGiven, select, no {, and none were given} other {}}; a street address needs a map or an address register',
  SEVERAL_MEETING_POINTS: 'is the name of {count} meeting points; use one of their ids: {ids}',
  DOUBTFUL_STOP: '{doubt}; for the meeting point of that name, write its id, {id}',
  ALSO_A_PLACE: 'is also the name of {places}',
  SEVERAL_PLACES:
    'fits {count} places; write one of them, or put coordinates in the columns for latitude and longitude: {places}',
  UNKNOWN_HOUSE: 'is on a known street, but no house there has the number {number}',
  ONLY_A_STREET: 'is only a street',
  ONLY_AN_AREA: 'is only a town or a district',
  UNKNOWN_ADDRESS: 'is not a known address or place',
  TRY_HOUSES:
    '{cause}; put coordinates in the columns for latitude and longitude, or write one of its addresses such as {houses}',
  TRY_COORDINATES:
    '{cause}; none of its houses has a known number, so put coordinates in the columns for latitude and longitude',
  TRY_CLOSEST: '{cause}; the closest are {places}',
  PLACE_AT: '"{label}" (latitude {lat}, longitude {lon})',
  NEAR_MISS: 'is not quite the name of a meeting point, but close to {names}',
  NOT_A_POINT: 'is not a latitude and a longitude, such as 60.39, 5.32',
  OTHER_AXIS:
    'is marked as a {axis, select, north {longitude, but stands for a latitude} other {latitude, but stands for a longitude}}',
  UNKNOWN_GRID: 'must be the EPSG code of a UTM zone, such as 25833, or 4326 for degrees',
  UTM_ZONE_UNKNOWN:
    'seems to be in UTM, but in which zone is not known; name it in the header, as in "(UTM32)", or as epsg in a mapping',
  FILE_SWAPPED:
    "lies far from the region, but within it if latitude and longitude are swapped, as the file's seem to be; swap them, or map the columns the other way",
  NOT_ONE_ADDRESS: 'is not one known address or place',
} as const;

/** What was left out of a file, or assumed of it. */
const NOTES = {
  SHEETS_READ: '{count, plural, one {This sheet was} other {These sheets were}} read: {sheets}.',
  SHEET_SET_ASIDE:
    'The sheet {sheet} was left out, as {why, select, hidden {it is hidden} example {its name says that it is an example} other {the mapping says so}}.',
  SHEET_UNREAD: 'The sheet {sheet} was left out: {cause}.',
  BLOCK_UNREAD: 'The block in rows {rows} was left out: {cause}.',
  MORE_LIKE_IT: 'So were {count, number} more.',
  ROWS_ABOVE: 'These rows stand above a header, and were left out: {rows}.',
  ROWS_SKIPPED: 'These rows hold only a total or a single cell, such as a title, and were left out: {rows}.',
  ROWS_HIDDEN: 'These rows are hidden, but were read like the others: {rows}.',
  ROWS_STRUCK: 'These rows have text that is struck through, but were read like the others: {rows}.',
  ROWS_NOT_STOPS: 'These rows are entrances or other places where no car stops, and were left out: {rows}.',
  REMARKS_IGNORED: 'The remark in brackets was ignored in these headers: {headers}.',
  COLUMNS_ASSUMED: 'These headers were read by their likely meaning: {readings}.',
  TAKEN_AS: '{header} as {column}',
  MAPPED_BUT_ABSENT: 'The mapping has these headers, but the file does not: {headers}.',
  KEYS_IGNORED: 'These keys are not known and were ignored: {keys}.',
  AREAS_AS_POINTS: 'These are areas or lines, and their middle was taken: {features}.',
  FEATURES_NOWHERE: 'These have no geometry, and were left out: {features}.',
  POINTS_ASTRAY:
    'These meeting points are far from the rest, and have a coordinate of 0 or latitude and longitude swapped: {names}.',
  BOX_KEEPS:
    'The bounding box keeps {kept, number} of {count, number} meeting points.{isSwapped, select, yes { It would keep some with latitude and longitude swapped: its order is west,south,east,north.} other {}}',
  UTM_ZONE_TAKEN: 'The coordinates are in UTM without a zone, and were read as zone {zone}.',
  DATE_ORDER_TAKEN:
    'Dates such as 03/04/2027 were read with the {order, select, dmy {day} other {month}} first, as others in their column have it.',
  ROWS_WITHOUT_YEAR: 'The dates in these rows have no year, and were read as the nearest to come or just past: {rows}.',
  ROWS_NEXT_DATE: 'These rows arrive after midnight, and so have the next date: {rows}.',
  ROWS_AFTERNOON: 'The working hours in these rows were taken to end in the afternoon: {rows}.',
  ROLES_FROM_TITLE: 'These rows have the role that their sheet or title names: {rows}.',
  DAYS_FROM_TITLE: 'These rows have the weekday that their sheet or title names: {rows}.',
  ROWS_FROM_DATE: 'These rows have weekdays beside a date, and so run every week from that date on: {rows}.',
  WEEKDAYS_UNUSED: 'People have a row for each date, so each row was read as one trip, and its weekdays were ignored.',
  SEATS_OF_PASSENGERS: "These rows are passengers', so their seats were ignored, and each gets one: {rows}.",
  ROWS_SAME_ID: "These rows have the id of another, and were read as the same person's other trip: {rows}.",
  IDS_RESTART: 'The ids start again at row {row}, for other people, so those there were read as {example} and so on.',
  PEOPLE_UNNAMED:
    'Rows without an id, a name or a phone number are told apart by their places. If those change in a later file, it adds a trip.',
  WEEKDAYS_EXPANDED: 'The rows with weekdays give {count, plural, one {# trip} other {# trips}} from {from} to {to}.',
  HOLIDAYS_SKIPPED: 'These public holidays were left out: {dates}.',
  ROWS_OUTSIDE_PERIOD: 'These rows have no day in that period, and were left out: {rows}.',
  FAR_FROM_ZONE:
    'The places lie far from where the time zone {timeZone} is used. {isSwapped, select, yes {Latitude and longitude seem to be swapped.} other {Check the coordinates, and the time zone.}}',
  NO_POINT_NEAR:
    'No meeting point is within {km} km of any trip.{isSwapped, select, yes { Latitude and longitude seem to be swapped, for the points or for the trips.} other {}}',
  PERIOD_UNUSED: 'The period is for rows with weekdays, and the file has none.',
  DEFAULTS_USED: 'Where the file has nothing, the mapping gives {defaults}.',
} as const;

/** Of a row that can be read, but hardly means what it says. */
const DOUBTS = {
  CHECK_ROW: 'Check {fault}.',
  ROWS_LIKEWISE: 'The same goes for these rows: {rows}.',
  ENDS_WHERE_IT_STARTS: 'the trip ends where it starts',
  FAR_FROM_THE_REST:
    'the {end} is far from the rest, and makes a trip of {km, number} km; {isSwapped, select, yes {its latitude and longitude seem to be swapped} other {a digit may be missing}}',
  ROW_SWAPPED: 'latitude and longitude seem to be swapped',
  LONG_DAY: 'the return is {hours} hours after the arrival; an afternoon time needs the 24-hour clock',
  FAR_DATE: 'the date {date} is far from the rest; its year may be wrong',
  WAY_BACK_FIRST: 'the way back comes before the way there; an afternoon time needs the 24-hour clock',
  PHONE_CUT_SHORT: 'the phone number was left out, as the spreadsheet has rounded it; format its column as text',
  EMAIL_LEFT_OUT: 'the e-mail address was left out, as it is not one plain address',
  ONE_ID_TWO_PHONES: 'the same id has another phone number in row {row}, and the first is used',
  ONE_NAME_TWO_HOMES:
    'it has the name of row {row} but another home, and is taken for the same person; namesakes need an id or a phone number',
  SEEMS_SAME_PERSON: 'it seems to be the same person as in row {row}, at the same time; if so, remove the duplicate',
  SAME_PERSON_LEFT_OUT: 'it was left out as a duplicate, since row {row} has the same name, phone, home and time',
} as const;

/** Of what an import meets in the installation. */
const IMPORTS = {
  ROWS_OTHER_PEOPLE:
    "The ids in these rows were other people's in an earlier file: {rows}. Both are kept, and nothing of the others' is changed. If the files are from different employers, import each under its own.",
  ROWS_MAYBE_OTHERS:
    'These rows have the id of somebody from an earlier file who lived elsewhere, and nothing else to compare: {rows}. They are taken for the same people. If they are others, import the file under another employer.',
  ROWS_KNOWN_PEOPLE:
    'These rows are people who had another id in an earlier file, going by their name and their phone or home: {rows}.',
  ROWS_BESIDE_COMMUTE:
    "These rows' people have another commute from an earlier file, which stays beside the new one: {rows}.",
  ROWS_SHARED_EMAIL: 'These rows give one e-mail address to several people, so none of them gets it: {rows}.',
  ROWS_EMAIL_KEPT:
    'The people in these rows have signed in with another e-mail address than the file has, and keep it: {rows}.',
  ROWS_EMAIL_TAKEN:
    'The e-mail address in these rows was left out, as it belongs to a participant with another name or with trips of their own: {rows}.',
  SAVED_MAPPING_USED: 'The file was read by the mapping that was saved for this employer on {date}.',
  MAPPING_PARTLY_SAVED:
    'The mapping is saved without its values and defaults for these columns, which are personal or hold for one file only: {columns}.',
  COMMUTES_FILLED_LATER: 'The new commutes are many, and get their trips from the worker over the next minutes.',
  IMPORT_UNDONE: 'The import has been undone already.',
} as const;

export const FILE_FAULT_TEXTS = { ...FILES, ...CELLS, ...PLACES, ...NOTES, ...DOUBTS, ...IMPORTS };
