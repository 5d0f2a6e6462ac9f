import { type Convention, type Conventions, follows } from './convention';

export const STATUS: Convention = {
  name: 'the property that says how far a record has got',
  isTranslated: true,
  pattern: /(status|state)$/,
  examples: ['status', 'orderState', 'estadoPedido'],
  counterExamples: ['statusText'],
};

export const OPENING_STATE: Convention = {
  name: 'a state that a record starts in',
  isTranslated: true,
  pattern: /^(open|new|draft|pending|to_?do|created|active)$/,
  examples: ['OPEN', 'to-do', 'PENDIENTE'],
  counterExamples: ['reopened'],
};

export const LATER_STATE: Convention = {
  name: 'a state that no record starts in',
  pattern:
    /^(abandoned|accepted|approved|archived|blocked|cancell?ed|closed|completed?|deleted|done)$|unknown|unspecified/,
  examples: ['CLOSED', 'cancelled', 'STATE_UNSPECIFIED'],
  counterExamples: ['available', 'placed'],
};

/** The states that a verb leads to where its own stem does not say so. A `!` turns a flag off. */
export const STATES_AFTER: Conventions<readonly string[]> = [
  {
    name: 'paying',
    means: ['paid'],
    pattern: /^(pay|payment)$/,
    examples: ['pay', 'payment'],
    counterExamples: ['payload'],
  },
  {
    name: 'sending',
    means: ['sent'],
    pattern: /^(re)?send$/,
    examples: ['send', 'resend'],
    counterExamples: ['sender'],
  },
  { name: 'selling', means: ['sold'], pattern: /^(sell|buy)$/, examples: ['sell', 'buy'], counterExamples: ['seller'] },
  {
    name: 'starting',
    means: ['in_progress', 'running'],
    pattern: /^(start|resume)$/,
    examples: ['start', 'resume'],
    counterExamples: ['star'],
  },
  {
    name: 'finishing',
    means: ['done', 'completed'],
    pattern: /^(complete|finish)$/,
    examples: ['complete', 'finish'],
    counterExamples: ['autocomplete'],
  },
  {
    name: 'opening',
    means: ['open', '!closed'],
    pattern: /^(re)?open$/,
    examples: ['reopen', 'open'],
    counterExamples: ['openid'],
  },
  {
    name: 'switching on',
    means: ['enabled', 'active', '!disabled'],
    pattern: /^(enable|(re)?activate)$/,
    examples: ['enable', 'reactivate'],
    counterExamples: ['deactivate'],
  },
  {
    name: 'switching off',
    means: ['disabled', 'inactive', '!enabled', '!active'],
    pattern: /^(disable|deactivate|inactivate)$/,
    examples: ['disable', 'deactivate'],
    counterExamples: ['enable'],
  },
];

export const UNDOING: Convention = {
  name: 'a verb that takes another back',
  pattern: /^(?:un|de)(.{3,})/,
  examples: { unlike: 'like', deselect: 'select' },
  counterExamples: ['undo', 'deny'],
};

export const TOGGLING: Convention = {
  name: 'turning a flag over',
  pattern: /(^|_)toggle($|_)/,
  examples: ['toggle', 'toggleFavorite'],
  counterExamples: ['toggles'],
};

export const FLAG_IN_A_PHRASE: Convention = {
  name: 'a flag with words around it',
  pattern: /^(?:is|has|viewer_has|mark(?:_as)?)_(.+)$|^(.+)_by_(?:me|user)$/,
  examples: { isLiked: 'liked', 'mark-as-read': 'read', likedByMe: 'liked' },
  counterExamples: ['issue'],
};

/** The value of an enum in a new record: its first, unless that is only so by the alphabet, as `CLOSED` is before `OPEN`. */
export function initialChoiceOf<Choice>(choices: readonly Choice[]): Choice {
  const isLater = (choice: Choice): boolean => follows(LATER_STATE, `${choice}`);
  if (!isLater(choices[0])) return choices[0];
  return (
    choices.find((choice) => follows(OPENING_STATE, `${choice}`)) ??
    choices.find((choice) => !isLater(choice)) ??
    choices[0]
  );
}
