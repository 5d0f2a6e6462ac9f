import { type Convention, type Conventions, follows } from './convention';
import { remembering } from './words';

export const DATE: Convention = {
  name: 'a date or a time',
  isTranslated: true,
  pattern:
    /(^|_)(date|datetime|timestamp|time|birthday|dob|deadline|due|since|until|expiry|expiration)$|.(ed|es|st|s|t|d|n|e)_(at|on)$|^date_|^(created|updated|modified|published|expires|last_(modified|updated|login|seen))$/,
  examples: ['dueDate', 'paidAt', 'lastModified', 'fechaSolicitud'],
  counterExamples: ['update', 'createdBy'],
};

export const DURATION: Convention = {
  name: 'a time that is a length',
  pattern: /(response|elapsed|cook|prep|run|wait|load|read|reading)_time$|^time$/,
  examples: ['cookTime', 'time'],
  counterExamples: ['startTime'],
};

export const TIME_OF_AN_EVENT: Convention = {
  name: 'when something was done',
  pattern: /^(.+)_(?:at|on|date)$/,
  examples: { paidAt: 'paid', shipDate: 'ship' },
  counterExamples: ['format'],
};

export const TIME_OF_A_LATER_STEP: Convention = {
  name: 'when something was done that a new record has not been through',
  pattern:
    /^(paid|shipped|delivered|completed|finished|closed|resolved|approved|rejected|published|sent)_(at|on|date)$/,
  examples: ['paidAt', 'closedOn'],
  counterExamples: ['createdAt', 'dueDate'],
};

/** For a property that holds an instant: the write that sets it. */
export const TIMESTAMPS: Conventions<'create' | 'update'> = [
  {
    name: 'the time of the last change',
    means: 'update',
    isTranslated: true,
    pattern: /updat|modif|edited|changed/,
    examples: ['updatedAt', 'lastModified'],
    counterExamples: ['dueDate'],
  },
  {
    name: 'the time of creation',
    means: 'create',
    isTranslated: true,
    pattern: /^(date_)?(creat|regist|join|added|inserted)|^timestamp$/,
    examples: ['createdAt', 'date_joined', 'timestamp', 'fechaCreacion'],
    counterExamples: ['recreationDate'],
  },
];

export const isDate = /* @__PURE__ */ remembering((name) => follows(DATE, name));

export const isInstant = /* @__PURE__ */ remembering(
  (name) => isDate(name.replace(/_ms$/, '')) && !follows(DURATION, name),
);
