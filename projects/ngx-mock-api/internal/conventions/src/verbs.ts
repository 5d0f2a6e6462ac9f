import type { Convention, Conventions } from './convention';

/**
 * Segments that stand for a method, as in `POST /todo/delete/{id}`. They are no part of a collection's name, which is a
 * stored format, so this table never grows. A new verb belongs in `VERBS`.
 */
export const METHOD_SEGMENTS: Conventions<string> = [
  {
    name: 'a segment for GET',
    means: 'GET',
    pattern: /^((get|find)_?(all|list|one|by_?id)?|list|all)$/,
    examples: ['GetAll', 'findById', 'list'],
    counterExamples: ['lists', 'getPaged'],
  },
  {
    name: 'a segment for POST',
    means: 'POST',
    pattern: /^(create|add|insert)$/,
    examples: ['Create', 'add'],
    counterExamples: ['address'],
  },
  {
    name: 'a segment for PUT',
    means: 'PUT',
    pattern: /^(update|edit)$/,
    examples: ['update', 'Edit'],
    counterExamples: ['updates'],
  },
  {
    name: 'a segment for DELETE',
    means: 'DELETE',
    pattern: /^(delete|remove)$/,
    examples: ['delete', 'Remove'],
    counterExamples: ['deleted'],
  },
];

export type Verb = 'remove' | 'create' | 'update' | 'read' | 'check';

/** What the name of an operation, a mutation or an event says is done. */
export const VERBS: Conventions<Verb> = [
  {
    name: 'removing',
    means: 'remove',
    pattern: /(^|_)(deleted?|removed?|destroy(ed)?)($|_)|^del($|_)/,
    examples: ['deleteAuthor', 'postRemoved', 'del'],
    counterExamples: ['undeletePost'],
  },
  // No type tells a POST that removes from one that does anything else to a record.
  {
    name: 'removing, in another language',
    means: 'remove',
    pattern: /^(remover|excluir|deletar|eliminar|borrar|supprimer|l(oe|ö)schen|verwijder(en)?)($|_)/,
    examples: ['excluir', 'supprimerLivre'],
    counterExamples: ['incluir'],
  },
  {
    name: 'creating',
    means: 'create',
    isTranslated: true,
    pattern:
      /(^|_)(created?|add(ed)?|insert(ed)?|new|register(ed)?|sign_?up|send|sent|posted|received|place|submit)($|_)/,
    examples: ['createJar', 'commentAdded', 'signUp', 'crearPedido'],
    counterExamples: ['address', 'renew'],
  },
  {
    name: 'posting something',
    means: 'create',
    pattern: /^post_(?!update|edit|delete|change)/,
    examples: ['postMessage'],
    counterExamples: ['postUpdated', 'likePost'],
  },
  {
    name: 'changing',
    means: 'update',
    isTranslated: true,
    pattern: /(^|_)(updated?|edit(ed)?|modify|save)($|_)/,
    examples: ['updateJar', 'postEdited', 'save', 'guardar'],
    counterExamples: ['credit'],
  },
  {
    name: 'reading',
    means: 'read',
    isTranslated: true,
    pattern: /^(get|find|list|fetch|load|paged?|all)($|_)|search|query|filter/,
    examples: ['getPaged', 'advancedSearch'],
    counterExamples: ['listen'],
  },
  {
    name: 'trying without keeping',
    means: 'check',
    pattern:
      /(^|_)(valid|verif)|(^|_)(check|test|preview|calculate|estimate|export|print|render|parse|exists|count|password)($|_)/,
    examples: ['validate', 'validar', 'price-preview'],
    counterExamples: ['checkout', 'incluir'],
  },
];

export const MANY_AT_ONCE: Convention = {
  name: 'a segment that takes several records, and has no other word but a verb',
  pattern: /^((del|delete|remove)_)?(bulk|batch|many|multiple|selected)(_(del|delete|remove))?$/,
  examples: ['bulk', 'deleteMany', 'batch-delete'],
  counterExamples: ['bulk-update', 'deleteManyPhotos'],
};

export const SEARCH_SEGMENT: Convention = {
  name: 'a POST that searches',
  pattern: /search|query|filter/,
  examples: ['_search', 'query'],
  counterExamples: ['import'],
};
