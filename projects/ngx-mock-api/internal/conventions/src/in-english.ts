import { GLOSSARY } from './glossary';
import { remembering, wordsOf } from './words';

const CONNECTING_WORD = /^(de|del|da|do|dos|du|des|di)$/;
/** What comes last in English, and first in a Romance language: `request_date` is `fecha_solicitud`. */
const HEAD =
  /^(id|name|date|time|year|price|amount|quantity|number|code|type|status|address|description|image|photo|url)$/;

let byWord: ReadonlyMap<string, string> | undefined;

/** A name in lower-case words, with those that the glossary has in English: `customer_name` for `nombreDelCliente`. */
export const inEnglish = /* @__PURE__ */ remembering((name) => {
  const words = wordsOf(name).split('_');
  const translations = words.map(translationOf);
  const startsWithId = words.length > 1 && words[0] === 'id' && words[1] !== 'token';
  if (!translations.some(Boolean) && !startsWithId) return words.join('_');
  // Beside a foreign word, "data" is the Portuguese or Italian for a date.
  const isDate = words[0] === 'data' && words.length > 1;
  const english = words
    .map((word, at) => translations[at] ?? (isDate && !at ? 'date' : word))
    .filter((word) => !CONNECTING_WORD.test(word));
  const isHeadFirst = HEAD.test(english[0]) && (startsWithId || !HEAD.test(english[english.length - 1]));
  return (isHeadFirst ? english.reverse() : english).join('_');
});

function translationOf(given: string): string | undefined {
  byWord ??= new Map(
    Object.entries(GLOSSARY).flatMap(([english, words]) => words.split(' ').map((word) => [word, english])),
  );
  const word = given.normalize('NFD').replace(/\p{M}/gu, '');
  // English makes "autore" of "autores". Short stems would catch English words, as "cours" would "course".
  const singulars = [word.replace(/(?<=.{4})s$/, ''), word.replace(/(?<=.{3}(or|on|ad|al))es?$/, '')];
  return [word, ...singulars].map((each) => byWord?.get(each)).find(Boolean);
}
