import { essenceOf, isJsonType } from 'ngx-mock-api/internal';
import type { Media } from './operation';

/** Whether a type falls within a range such as `text/*`. */
function covers(range: string, type: string): boolean {
  return range === type || range === '*/*' || (range.endsWith('/*') && type.startsWith(range.slice(0, -1)));
}

/** The most specific media type that documents a body of this type. */
export function mediaForType(media: readonly Media[], contentType: string): Media | undefined {
  const type = essenceOf(contentType);
  const stars = (each: Media): number => each.type.split('*').length;
  const fitting = media.filter((each) => covers(essenceOf(each.type), type)).sort((a, b) => stars(a) - stars(b));
  // A mock that gives plain data has said "JSON", and not which kind.
  return fitting[0] ?? (type === 'application/json' ? media.find((each) => isJsonType(each.type)) : undefined);
}

/** The media type to answer with: the one that `Accept` likes best, and JSON where it does not care. */
export function mediaForAccept(media: readonly Media[], accept: string): Media | undefined {
  const ranges = accept.split(',').map((range, at) => ({
    range: essenceOf(range),
    at,
    quality: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1),
  }));
  const score = ({ type }: Media): number => {
    const offered = essenceOf(type);
    const accepting = ranges.filter(
      ({ range }) =>
        covers(range, offered) || covers(offered, range) || (range === 'application/json' && isJsonType(offered)),
    );
    const stars = (range: string): number => range.split('*').length + offered.split('*').length;
    const [best] = accepting.sort((a, b) => stars(a.range) - stars(b.range));
    const bonus = isJsonType(offered) ? 0.5 : 0;
    return best ? best.quality * 10_000 - stars(best.range) * 10 + bonus - best.at / 100 : bonus - 1000;
  };
  return [...media].sort((a, b) => score(b) - score(a))[0];
}
