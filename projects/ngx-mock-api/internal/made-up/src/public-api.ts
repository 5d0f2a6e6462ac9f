// The generator of made-up values, for OpenAPI and GraphQL. Nothing here carries a promise.
export { DATE_NAME, dateText, instantOf, isStage } from './dates';
export { fileOf } from './files';
export { flagFor, isInstant, numberFor } from './numbers';
export { isAboutPictures, isPictureUrl } from './pictures';
export { anyText, isChoice, meaningfulTexts, uuidOf } from './texts';
export { COMMON_COUNT, hashOf, hexOf, isPerson, isUser, luckOf, relatedTo, type Thing, turnOf } from './thing';
export { CATEGORY, LABEL, titleOf } from './titles';
export { TOPICS } from './vocabulary';
export { bareLettersOf, camelCaseOf, capitalised, kindOfType, nounOf, pluralOf, slugOf, wordsOf } from './words';
