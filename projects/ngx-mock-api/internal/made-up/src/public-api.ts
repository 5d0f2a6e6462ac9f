// The generator of made-up values, for OpenAPI and GraphQL. Nothing here carries a promise.
export { dateText, instantOf, isStage, withHistoryUpTo } from './dates';
export { fileOf } from './files';
export { flagFor, numberFor } from './numbers';
export { isAboutPictures, isPictureUrl, pictureUrls } from './pictures';
export { anyText, isChoice, meaningfulTexts, uuidOf } from './texts';
export { COMMON_COUNT, hashOf, hexOf, hashFor, relatedTo, type Entity, turnOf } from './entity';
export { CATEGORY, LABEL, titleOf } from './titles';
export { TOPICS } from './vocabulary';
