import { isPerson } from 'ngx-mock-api/internal/conventions';
import { toBase64, toBytes } from 'ngx-mock-api/internal';
import { personOf } from './person';
import { type Entity, turnOf } from './entity';
import { COLOURS } from './vocabulary';

const PICTURE =
  '(image|img|avatar|gravatar|photo|picture|pic|thumbnail|thumb|logo|cover|banner|poster|portrait|screenshot|artwork)';
const PICTURE_NAME = new RegExp(
  `(^|_)(${PICTURE}s?(_(small|medium|large))?|(${PICTURE}|icon)s?(_[a-z\\d]+)?_(url|uri|src|link|href|path)s?)$`,
);
const PICTURE_KIND = new RegExp(`(^|_)${PICTURE}$`);

/** Whether a property holds the URL of a picture: by its own name, or as the `url` of a record that is one. */
export function isPictureUrl(words: string, { kind }: Entity): boolean {
  return (
    PICTURE_NAME.test(words) ||
    (PICTURE_KIND.test(kind) && /^(url|uri|src|href|link|small|medium|large|original)$/.test(words))
  );
}

export function isAboutPictures(words: string): boolean {
  return new RegExp(`(^|_)(${PICTURE}|icon)s?(_|$)`).test(words);
}

export function colourOf(entity: Entity): string {
  return turnOf(COLOURS, entity, 'colour');
}

/** A person's initials, or else a landscape. */
export function svgOf(entity: Entity, isAvatar = isPerson(entity.kind)): string {
  const { first, last } = personOf(entity);
  const initials = (first[0] + last[0]).toUpperCase().replace(/[^\p{L}\d]/gu, '');
  const [width, height] = isAvatar ? [96, 96] : [480, 320];
  const drawing = isAvatar
    ? `<text x="48" y="61" font-family="sans-serif" font-size="38" text-anchor="middle" fill="#fff">${initials}</text>`
    : `<g fill="#fff" opacity=".4"><circle cx="${100 + (entity.number % 4) * 90}" cy="80" r="36"/><path d="M0 320l150-170 110 120 70-70 150 120z"/></g>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><rect width="${width}" height="${height}" fill="${colourOf(entity)}"/>${drawing}</svg>`;
}

/** URLs that show without a network: the picture, and a plain colour for where that is too long. */
export function pictureUrls(words: string, entity: Entity): string[] {
  const plain = `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96" style="background:${colourOf(entity)}"/>`;
  const isAvatar = /avatar|portrait/.test(words) || (isPerson(entity.kind) && !/cover|banner/.test(words));
  return [svgOf(entity, isAvatar), plain].map((svg) => `data:image/svg+xml;base64,${toBase64(toBytes(svg))}`);
}
