import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';

type Texts = Readonly<Record<string, string>>;

/** What is wrong with a translation: texts that are missing, left over or malformed, or whose values are not the source's. */
export function mistakesIn(translation: Texts, source: Texts): string[] {
  const leftOver = Object.keys(translation).filter((key) => !Object.hasOwn(source, key));
  return [
    ...Object.keys(source).flatMap((key) =>
      mistakesInText(translation[key], source[key]).map((mistake) => `${key} ${mistake}`),
    ),
    ...leftOver.map((key) => `${key} is not a key of the English source`),
  ];
}

function mistakesInText(text: string | undefined, source: string): string[] {
  if (!text) return [`is missing; in English it is: ${source}`];
  try {
    const [used, given] = [text, source].map((message) => new Set(valuesIn(parse(message, { ignoreTag: true }))));
    return [
      ...[...used].filter((name) => !given.has(name)).map((name) => `uses {${name}}, which it is not given`),
      ...[...given].filter((name) => !used.has(name)).map((name) => `leaves out {${name}}`),
    ];
  } catch (error) {
    return [`is not in ICU message format (${(error as Error).message})`];
  }
}

function valuesIn(elements: readonly MessageFormatElement[]): string[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    const branches = 'options' in element ? Object.values(element.options) : [];
    return [element.value, ...branches.flatMap((branch) => valuesIn(branch.value))];
  });
}
