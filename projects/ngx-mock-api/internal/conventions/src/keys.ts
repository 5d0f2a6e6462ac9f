import type { Convention } from './convention';

export const ID: Convention = {
  name: 'an id',
  pattern: /(^|_)id$/,
  examples: ['id', 'petId'],
  counterExamples: ['paid', 'slug'],
};

export const FOREIGN_KEY: Convention = {
  name: 'the id of another record, or of several',
  pattern: /^(.+?)_(?:id|uuid)s?$|^id_(?!token$)(.+)$/,
  examples: { ownerId: 'owner', tag_ids: 'tag', shopUuid: 'shop', idCliente: 'cliente' },
  counterExamples: ['id', 'grid', 'idToken'],
};

export const NATURAL_FOREIGN_KEY: Convention = {
  name: 'the slug, key or code of another record, or of several',
  pattern: /^(.+?)_(?:slug|key|code)s?$/,
  examples: { articleSlug: 'article', countryCodes: 'country' },
  counterExamples: ['barcode'],
};

export const KEY_IN_A_RECEIPT: Convention = {
  name: 'where an answer gives the key of what was written',
  pattern: /(^|_)(id|key)$/,
  examples: ['insertedId', 'key'],
  counterExamples: ['monkey'],
};

export const IDENTIFIER: Convention = {
  name: 'what a record goes by in a filter',
  pattern: /^(id|uuid|slug|key|code|name|user_?name|login)$/,
  examples: ['id', 'slug', 'userName'],
  counterExamples: ['bio', 'ownerId'],
};
