import { type DocumentNode, Kind, type OperationDefinitionNode, type SelectionNode } from 'graphql';
import { isObject } from 'ngx-mock-api/internal';
import type { Values } from './handler';
import { fragmentsIn } from './limits';

/** The paths of selected fields that some data lacks. Without a schema, a fragment on another type is passed over. */
export function gapsIn(
  data: Values,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Values,
): string[] {
  const fragments = fragmentsIn(document);
  const gaps = new Set<string>();

  const check = (
    value: unknown,
    selections: readonly SelectionNode[],
    path: string,
    spread: readonly string[],
  ): void => {
    if (Array.isArray(value)) return value.forEach((item) => check(item, selections, path, spread));
    if (!isObject(value)) return;
    for (const selection of selections.filter((each) => isIncluded(each, variables))) {
      if (selection.kind === Kind.FIELD) {
        const key = (selection.alias ?? selection.name).value;
        if (value[key] === undefined) gaps.add(path + key);
        else check(value[key], selection.selectionSet?.selections ?? [], `${path}${key}.`, spread);
        continue;
      }
      const name = selection.kind === Kind.FRAGMENT_SPREAD ? selection.name.value : '';
      const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(name) : selection;
      const condition = fragment?.typeCondition?.name.value;
      if (!fragment || (name && spread.includes(name))) continue;
      if (!condition || !path || condition === value['__typename']) {
        check(value, fragment.selectionSet.selections, path, [...spread, name]);
      }
    }
  };

  check(data, operation.selectionSet.selections, '', []);
  return [...gaps];
}

function isIncluded({ directives = [] }: SelectionNode, variables: Values): boolean {
  return directives.every(({ name, arguments: [condition] = [] }) => {
    const given = condition?.value;
    const isTrue =
      given?.kind === Kind.VARIABLE ? variables[given.name.value] : given?.kind === Kind.BOOLEAN && given.value;
    return name.value === 'skip' ? !isTrue : name.value !== 'include' || !!isTrue;
  });
}
