import { parse } from 'jsonc-parser';
import { isObject } from 'ngx-mock-api/internal';
import { dirname, join } from 'node:path';
import { filesBelow } from '../../workspace/files-below';
import type { Project } from '../../workspace/project';
import { readText } from '../../workspace/read-text';

const LARGEST_FILE = 200_000;
const DEEPEST_FOLDER = 2;

/** The JSON files that an app may load its settings from as it starts. */
export function assetFilesOf({ main, root }: Project): string[] {
  const source = main ? dirname(main) : join(root, 'src');
  const below = (folder: string, depth: number): string[] =>
    filesBelow(folder, { name: /\.json$/i, depth, mostBytes: LARGEST_FILE });
  return [
    ...below(join(source, '../public'), DEEPEST_FOLDER),
    ...below(join(source, 'assets'), DEEPEST_FOLDER),
    ...below(source, 0),
  ];
}

/** For each object in a JSON file, its properties that are texts. */
export function textsInFile(path: string): [name: string, text: string][][] {
  const within = (value: unknown): [string, string][][] => {
    if (!isObject(value) && !Array.isArray(value)) return [];
    const texts = Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
    return [texts, ...Object.values(value).flatMap(within)];
  };
  try {
    return within(parse(readText(path) ?? ''));
  } catch {
    // It is no text, and so none of the app's settings.
    return [];
  }
}
