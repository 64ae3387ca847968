import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { MESSAGE_LANGUAGES } from '@samkjor/service';
import { expect, test } from 'vitest';

const valuesIn = (elements) =>
  elements.flatMap(({ type, value, options = {} }) =>
    type === TYPE.literal || type === TYPE.pound
      ? []
      : [value, ...Object.values(options).flatMap((each) => valuesIn(each.value))],
  );
const valuesOf = ({ texts }) => Object.entries(texts).map(([key, text]) => [key, new Set(valuesIn(parse(text)))]);

test.each(['nb', 'nn'])('messages in %s have every text, with the values of the English', (code) => {
  expect(valuesOf(MESSAGE_LANGUAGES[code])).toEqual(valuesOf(MESSAGE_LANGUAGES.en));
});
