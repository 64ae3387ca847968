// Fails if a language lacks a text, of a page or of a fault in schema.graphql, or has one that cannot be used.
import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { mistakesIn } from '../../libs/web/src/languages/catalogue-check.ts';
import english from '../../libs/web/src/languages/catalogues/en.ts';

const FOLDER = 'libs/web/src/languages/catalogues';

const codes = buildSchema(readFileSync('schema.graphql', 'utf8')).getType('FaultCode').getValues();
const englishFaults = Object.fromEntries(codes.map(({ name, description }) => [name, description]));

for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.ts'))) {
  const { texts = {}, faults = {} } = (await import(`../../${FOLDER}/${file}`)).default;
  const mistakes = [
    ...mistakesIn(texts, english.texts),
    ...(file === 'en.ts' ? [] : mistakesIn(faults, englishFaults)),
  ];
  for (const mistake of mistakes) console.error(`${FOLDER}/${file}: ${mistake}`);
  if (mistakes.length > 0) process.exitCode = 1;
}
