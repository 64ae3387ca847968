import escapeHtml from 'escape-html';

/** A message in words, whatever the channel. Every text in it is plain. */
export interface Letter {
  readonly language: string;
  readonly subject: string;
  readonly sections: readonly { readonly title?: string; readonly lines: readonly string[] }[];
  /** The first is the main one. */
  readonly links: readonly { readonly label: string; readonly url: string }[];
  readonly stopUrl?: string;
}

export function asText({ sections, links }: Letter): string {
  const parts = sections.map(({ title, lines }) => [...(title ? [title] : []), ...lines].join('\n'));
  return `${[...parts, ...links.map(({ label, url }) => `${label}:\n${url}`)].join('\n\n')}\n`;
}

const BUTTON =
  'display:inline-block;padding:12px 20px;border-radius:6px;background:#0062ba;color:#fff;text-decoration:none';

export function asHtml({ language, subject, sections, links }: Letter): string {
  const parts = sections.flatMap(({ title, lines }) => [
    title ? `<h2 style="font-size:18px;margin:20px 0 4px">${escapeHtml(title)}</h2>` : '',
    ...lines.map((line, i) => `<p style="margin:4px 0${i === 0 ? ';font-weight:600' : ''}">${escapeHtml(line)}</p>`),
  ]);
  const anchors = links.map(
    ({ label, url }, i) =>
      `<p style="margin:20px 0"><a href="${escapeHtml(url)}"${i === 0 ? ` style="${BUTTON}"` : ''}>${escapeHtml(label)}</a></p>`,
  );
  return [
    `<!doctype html><html lang="${language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">`,
    `<title>${escapeHtml(subject)}</title></head><body style="font:16px/1.5 system-ui,sans-serif;max-width:560px">`,
    `<h1 style="font-size:22px">${escapeHtml(subject)}</h1>`,
    ...parts,
    ...anchors,
    '</body></html>',
  ].join('\n');
}
