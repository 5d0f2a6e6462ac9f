import type { Convention, Conventions } from './convention';

export type FileFact = 'name' | 'size' | 'type' | 'url';

/** For a property of a record that is a file. */
export const FILE_FACTS: Conventions<FileFact> = [
  {
    name: "a file's name",
    means: 'name',
    pattern: /^((original|file|original_file)_?)?name$/,
    examples: ['name', 'fileName', 'originalFilename'],
    counterExamples: ['authorName'],
  },
  {
    name: "a file's size",
    means: 'size',
    pattern: /^((file|content)_?)?(size|length)(_(in_)?bytes)?$|^bytes$/,
    examples: ['size', 'fileSize', 'contentLength', 'sizeInBytes'],
    counterExamples: ['pageSize'],
  },
  {
    name: "a file's media type",
    means: 'type',
    pattern: /^((content|mime|media|file)_?)?type$|^mime$/,
    examples: ['contentType', 'mimetype', 'type'],
    counterExamples: ['ownerType'],
  },
  {
    name: 'where a file is had',
    means: 'url',
    pattern: /^((download|file|content|public)_)?(url|uri|href|link|src)$/,
    examples: ['url', 'downloadUrl'],
    counterExamples: ['websiteUrl'],
  },
];

export const FILE_NOUN: Convention = {
  name: 'a noun for a file',
  pattern: /(^|_)(file|attachment|upload|document|media|asset|photo|image|picture|content|download|raw|blob)s?$/,
  examples: ['attachments', 'orderFile', 'download'],
  counterExamples: ['profile', 'product'],
};

export const PICTURE_NOUN: Convention = {
  name: 'a noun for the picture of a record',
  pattern: /(^|_)(image|photo|picture|avatar|logo|cover|thumbnail)(_(url|uri|src|path))?$/,
  examples: ['avatar', 'imageUrl', 'profilePicture'],
  counterExamples: ['imageCount'],
};
