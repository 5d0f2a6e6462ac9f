export type Options = Record<string, unknown>;

export interface Target {
  readonly options?: Options;
  readonly defaultConfiguration?: string;
  readonly configurations?: Record<string, Options | undefined>;
}

/** What a plain `ng serve` runs with. */
export interface ServedBuild {
  /** What its configurations add to the serve target's options. */
  readonly serveOptions: Options;
  /** The name of the target that it builds. */
  readonly target: string;
  /** What its configurations add to that target's options. */
  readonly buildOptions: Options;
}

export function servedBuild(read: (target: string) => Target | undefined): ServedBuild {
  const serve = read('serve');
  const hasOwnTarget = serve?.options?.['buildTarget'] !== undefined;
  const serveOptions = merged(serve, serve?.defaultConfiguration ?? (hasOwnTarget ? '' : 'development'));
  const given = serveOptions['buildTarget'] ?? serve?.options?.['buildTarget'];
  // Any part may be left out, as in "::local".
  const [, named, configurations] = typeof given === 'string' ? given.split(':') : ['', 'build', 'development'];
  const target = named && read(named) ? named : 'build';
  const build = read(target);
  return { serveOptions, target, buildOptions: merged(build, configurations || (build?.defaultConfiguration ?? '')) };
}

/** Of several configurations, as in "development,fr", the later one wins. */
function merged(target: Target | undefined, names: string): Options {
  return Object.assign({}, ...names.split(',').map((name) => target?.configurations?.[name.trim()]));
}
