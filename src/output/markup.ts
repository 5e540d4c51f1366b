const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

// eslint-disable-next-line no-control-regex -- XML cannot hold control characters, even as entities.
const UNSAFE = /[&<>"'\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]/g;

/** Makes any text safe inside an XML or HTML element, or a quoted attribute. */
export const escape = (text: string): string => text.replace(UNSAFE, (character) => ENTITIES[character] ?? '\ufffd');

export type Attributes = Record<string, string | number | undefined>;

/** Attributes are escaped, with numbers rounded as pixels. */
export function openingTag(name: string, attributes: Attributes, end = '>'): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    tag += ` ${key}="${typeof value === 'number' ? Math.round(100 * value) / 100 : escape(value)}"`;
  }
  return `<${tag}${end}`;
}

/** An XML element, whose `content` is markup already. */
export const element = (name: string, attributes: Attributes, content?: string): string =>
  content === undefined ? openingTag(name, attributes, '/>') : `${openingTag(name, attributes)}${content}</${name}>`;

/** An address that holds a picture itself. */
export const svgAddress = (svg: string): string =>
  `data:image/svg+xml;base64,${new TextEncoder().encode(svg).toBase64()}`;
