// Fails if a language lacks a text, of a page or of a fault in schema.graphql, has one that cannot be used, or has
// the name or the locale of another. Without an argument it checks the web library, and with one that app.
import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { mistakesIn } from '../../libs/web/src/languages/catalogue-check.ts';

const SHARED = 'libs/web/src/languages/catalogues';
const [app] = process.argv.slice(2);
const folder = app ? `apps/${app}/src/catalogues` : SHARED;
const load = async (file) => (await import(`../../${folder}/${file}`)).default;
const english = await load('en.ts');

const codes = buildSchema(readFileSync('schema.graphql', 'utf8')).getType('FaultCode').getValues();
const englishFaults = Object.fromEntries(codes.map(({ name, description }) => [name, description]));

const taken = new Map();

function sharedMistakes(file, { name, locale, texts = {}, faults = {} }) {
  const mistakes = [
    ...mistakesIn(texts, english.texts),
    ...(file === 'en.ts' ? [] : mistakesIn(faults, englishFaults)),
  ];
  for (const claim of [`the name ${name}`, `the locale ${locale}`]) {
    if (taken.has(claim)) mistakes.push(`has ${claim}, as ${taken.get(claim)} has`);
    taken.set(claim, file);
  }
  return mistakes;
}

function appMistakes(file, texts) {
  return [...mistakesIn(texts, english), ...(readdirSync(SHARED).includes(file) ? [] : [`has no twin in ${SHARED}`])];
}

for (const file of readdirSync(folder).filter((entry) => entry.endsWith('.ts'))) {
  const mistakes = (app ? appMistakes : sharedMistakes)(file, await load(file));
  for (const mistake of mistakes) console.error(`${folder}/${file}: ${mistake}`);
  if (mistakes.length > 0) process.exitCode = 1;
}
