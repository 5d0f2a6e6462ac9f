import ts from 'typescript';
import { firstOf } from '../code/look-ups';
import { extendedBy, type Sources } from '../code/sources';
import { initializerIn, nameOf, receiverOf } from '../code/syntax';
import { NOTHING } from '../types/answer-type';
import { superCallIn } from '../values/enter';
import { joined, textsOf } from '../values/texts';
import { isText, isUnknown, type Scope, type Typed } from '../values/value';
import type { Client } from './client';
import { settingOf } from './request-options';

interface Command {
  readonly method: string;
  readonly url: 'list' | 'new' | 'one';
  /** The method of a data service that sends it. */
  readonly sender: string;
}

const COMMANDS = new Map<string, Command>([
  ['getAll', { method: 'GET', url: 'list', sender: 'getAll' }],
  ['load', { method: 'GET', url: 'list', sender: 'getAll' }],
  ['getWithQuery', { method: 'GET', url: 'list', sender: 'getWithQuery' }],
  ['loadWithQuery', { method: 'GET', url: 'list', sender: 'getWithQuery' }],
  ['getByKey', { method: 'GET', url: 'one', sender: 'getById' }],
  ['add', { method: 'POST', url: 'new', sender: 'add' }],
  ['upsert', { method: 'POST', url: 'new', sender: 'upsert' }],
  ['update', { method: 'PUT', url: 'one', sender: 'update' }],
  ['delete', { method: 'DELETE', url: 'one', sender: 'delete' }],
]);

/** A command of an `EntityCollectionService`, whose URL follows from the name of its entity. */
export const ngrxData: Client = {
  transport: 'HttpClient',

  recognises(call, sources) {
    const command = COMMANDS.get(nameOf(call.expression) ?? '');
    const declaration = command && sources.importedPackage(/^@ngrx\/data$/) && sources.declarationOf(call.expression);
    if (!declaration || !/^Entity(CollectionServiceBase|ServerCommands)$/.test(nameOf(declaration.parent) ?? ''))
      return false;
    // The app's own data service makes a call of its own, which is found as any other.
    const entity = nameInClassOf(receiverOf(call) ?? call, sources);
    return !entity || !hasOwnSender(nameOf(entity) ?? '', command.sender, sources);
  },

  sentBy(call, scope) {
    const { method, url, sender } = commandOf(call);
    const entity = entityTypeOf(call, scope);
    return entityNamesOf(receiverOf(call) ?? call, scope).map((name) => {
      const starts = resourceUrlsOf(name, url === 'list' ? 'collectionResourceUrl' : 'entityResourceUrl', scope);
      const id = entity.type.getProperty('id');
      const parameters = id ? [{ in: 'path', name: 'id', typed: typeOf(id, scope) } as const] : [];
      return {
        methods: [method],
        urls: joined([starts, [url === 'one' ? '{id}' : '']]),
        params: url === 'list' && sender === 'getWithQuery' ? scope.valuesOf(call.arguments[0]) : [],
        stated: { parameters, body: /^P/.test(method) ? entity : undefined },
      };
    });
  },

  answerOf({ node, scope }, types) {
    const { method, url } = commandOf(node);
    if (method === 'DELETE') return NOTHING;
    const one = types.known(entityTypeOf(node, scope)) ?? {};
    return url === 'list' ? { type: 'array', items: one } : one;
  },
};

function commandOf(call: ts.CallExpression): Command {
  return COMMANDS.get(nameOf(call.expression) ?? '') as Command;
}

function typeOf(property: ts.Symbol, scope: Scope): Typed {
  return { type: scope.app.sources.checker.getTypeOfSymbol(property), scope };
}

/** The `Hero` of the service's `entities$: Observable<Hero[]> | Store<Hero[]>`. */
function entityTypeOf(call: ts.CallExpression, scope: Scope): Typed {
  const { checker } = scope.app.sources;
  const property = checker.getTypeAtLocation(receiverOf(call) ?? call).getProperty('entities$');
  const stream = property && checker.getTypeOfSymbol(property);
  const [list] = ((stream?.isUnion() ? stream.types[0] : stream) as ts.TypeReference | undefined)?.typeArguments ?? [];
  return { type: list?.getNumberIndexType() ?? checker.getAnyType(), scope };
}

/** From `super('Hero', factory)` in the service's class, or from the `create('Hero')` that made it. */
function entityNamesOf(service: ts.Expression, scope: Scope): string[] {
  const inClass = nameInClassOf(service, scope.app.sources);
  if (inClass) return textsOf(inClass, scope);
  const makers = scope.valuesOf(service).filter(isUnknown);
  const names = makers.flatMap(({ node, scope: where }) =>
    ts.isCallOrNewExpression(node) && node.arguments?.length ? where.valuesOf(node.arguments[0]).filter(isText) : [],
  );
  return names.length ? names : textsOf(service, scope, []);
}

function nameInClassOf(service: ts.Expression, sources: Sources): ts.Expression | undefined {
  const owner = sources.checker.getTypeAtLocation(service).symbol?.declarations?.find(ts.isClassDeclaration);
  return owner && sources.isOwn(owner) ? firstOf(sources.lineageOf(owner), nameGivenToBase) : undefined;
}

function nameGivenToBase({ members }: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const constructor = members.find(ts.isConstructorDeclaration);
  return constructor && superCallIn(constructor)?.arguments[0];
}

function hasOwnSender(entity: string, sender: string, { classes }: Sources): boolean {
  return classes.some((each) => {
    const isDataService = nameOf(extendedBy(each)?.expression ?? each) === 'DefaultDataService';
    const method = isDataService ? each.members.find((member) => nameOf(member) === sender) : undefined;
    return (
      !!method && nameOf(nameGivenToBase(each) ?? each) === entity && !method.getText().includes(`super.${sender}`)
    );
  });
}

function resourceUrlsOf(entity: string, kind: string, scope: Scope): string[] {
  const isOfEntity = ({ parent }: ts.Node): boolean => nameOf(parent.parent.parent) === entity;
  const stated = settingOf(kind, scope, isOfEntity);
  if (stated.length) return stated;
  const isOfConfig = ({ parent }: ts.Node): boolean => /DataServiceConfig/i.test(parent.parent.parent.getText());
  const roots = settingOf('root', scope, isOfConfig).map((root) => root.replace(/^[/\s]+|[/\s]+$/g, ''));
  const name = kind === 'collectionResourceUrl' ? pluralOf(entity, scope) : entity;
  return joined([roots.length ? roots : ['api'], [`/${name}/`]]).map((url) => url.toLowerCase());
}

/** NgRx has simpler rules than English, and its URLs follow those. */
function pluralOf(entity: string, { app: { sources } }: Scope): string {
  const tables = sources.named('pluralNames').map(({ parent }) => (parent as ts.VariableDeclaration).initializer);
  const stated = firstOf(tables, (table) => initializerIn(table, entity));
  if (stated) return nameOf(stated) ?? entity;
  if (/^(equipment|information|money|series)$/i.test(entity)) return entity;
  if (/[^aeiou]y$/.test(entity)) return `${entity.slice(0, -1)}ies`;
  return /[shcxz]$/.test(entity) ? `${entity}es` : `${entity}s`;
}
