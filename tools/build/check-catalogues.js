// Fails if a language lacks a text, of a page or of a fault in schema.graphql, has one that cannot be used, or has
// the name or the locale of another.
import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { mistakesIn } from '../../libs/web/src/languages/catalogue-check.ts';
import english from '../../libs/web/src/languages/catalogues/en.ts';

const FOLDER = 'libs/web/src/languages/catalogues';

const codes = buildSchema(readFileSync('schema.graphql', 'utf8')).getType('FaultCode').getValues();
const englishFaults = Object.fromEntries(codes.map(({ name, description }) => [name, description]));

const taken = new Map();

for (const file of readdirSync(FOLDER).filter((entry) => entry.endsWith('.ts'))) {
  const { name, locale, texts = {}, faults = {} } = (await import(`../../${FOLDER}/${file}`)).default;
  const mistakes = [
    ...mistakesIn(texts, english.texts),
    ...(file === 'en.ts' ? [] : mistakesIn(faults, englishFaults)),
  ];
  for (const claim of [`the name ${name}`, `the locale ${locale}`]) {
    if (taken.has(claim)) mistakes.push(`has ${claim}, as ${taken.get(claim)} has`);
    taken.set(claim, file);
  }
  for (const mistake of mistakes) console.error(`${FOLDER}/${file}: ${mistake}`);
  if (mistakes.length > 0) process.exitCode = 1;
}
