import type { Convention, Conventions } from './convention';

// What the name of a property says where an app has no type for it.

/** Any other is a text. */
export const USUAL_TYPES: Conventions<'boolean' | 'number'> = [
  {
    name: 'a flag',
    means: 'boolean',
    isTranslated: true,
    pattern:
      /^(is|has|can|allow|must)_|^(success|ok|done|completed|paid|read|public)$|(^|_)(active|enabled|disabled|available|verified|published|approved|featured|archived|deleted|blocked|locked|visible|required)$/,
    examples: ['isAdmin', 'success', 'emailVerified', 'activo'],
    counterExamples: ['issue', 'amountPaid'],
  },
  {
    name: 'a key, an amount or a measure',
    means: 'number',
    isTranslated: true,
    pattern:
      /^(total|num|number_of)_|(?<!^(google|external|transaction|session)_id)(?<=(^|_)(id|count|total|subtotal|price|amount|cost|fee|salary|balance|revenue|budget|discount|tax|quantity|qty|stock|capacity|age|year|rating|score|points|percent|percentage|progress|weight|height|duration|pages?|size|latitude|longitude|lat|lng))$/,
    examples: ['id', 'ownerId', 'totalOrders', 'unitPrice', 'precio', 'idCliente'],
    counterExamples: ['phoneNumber', 'country', 'sessionId'],
  },
];

export const SCREEN_STATE: Convention = {
  name: 'what a screen notes on a row for itself',
  pattern: /^(is_)?(selected|checked|expanded|collapsed|editing|loading|saving|deleting|hovered|edit_mode)$|^show_/,
  examples: ['selected', 'isEditing', 'showDetails'],
  counterExamples: ['selectedAt', 'showroom'],
};
