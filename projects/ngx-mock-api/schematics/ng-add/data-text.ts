import { asLiteral, asPropertyName } from 'ngx-mock-api/internal';
import { groupBy } from '../../scan/code/look-ups';
import type { CollectionType } from '../../scan/contract/collection-types';
import type { ExportedType } from '../../scan/types/type-names';
import { importPath } from './source-files';

const OWN_NAMES = ['Data', 'Json', 'Record', 'Date'];
const JSON_TYPE = `// The backend has a text where the app has a Date.
type Json<T> = T extends Date ? string : T extends object ? { [Name in keyof T]: Json<T[Name]> } : T;`;

/** The file with the backend's type argument. `hasDates` says whether any of the app's types may have a `Date`. */
export function dataText(path: string, collections: readonly CollectionType[], hasDates: boolean): string {
  const localNames = new Map<ExportedType, string>();
  for (const type of new Set(collections.flatMap((each) => each.type ?? []))) {
    const taken = [...OWN_NAMES, ...localNames.values()];
    let name = type.name;
    for (let count = 2; taken.includes(name); count++) name = `${type.name}${count}`;
    localNames.set(type, name);
  }
  const imports = [...groupBy(localNames, ([{ file }]) => file)].map(([file, types]) => {
    const names = types.map(([{ name }, local]) => (name === local ? name : `${name} as ${local}`));
    return `import type { ${names.join(', ')} } from ${asLiteral(importPath(path, file))};\n`;
  });
  const members = collections.map(({ name, isList, type }) => {
    const own = type && localNames.get(type);
    const asStored = hasDates ? `Json<${own}>` : own;
    const record = own ? asStored : 'Record<string, unknown>';
    return `  ${asPropertyName(name)}: ${record}${isList ? '[]' : ''};\n`;
  });
  const parts = [
    imports.join('').trimEnd(),
    hasDates && localNames.size > 0 && JSON_TYPE,
    `// The backend's collections, for its rules and its db. Add a line when the app gains one.\nexport interface Data {\n${members.join('')}}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
