import { counted } from 'ngx-mock-api/internal';

const MOST_LISTED = 10;

interface Destination {
  readonly out: string;
  readonly dryRun: boolean;
}

/** What `import-har` tells its user. */
export class ImportReport {
  readonly #others: number;
  readonly #files: string[] = [];
  readonly #errors: string[] = [];
  readonly #rounded: string[] = [];
  readonly #origins = new Set<string>();
  /** The names of the secrets that were taken out. */
  readonly #removed = new Set<string>();
  readonly #skips = new Map<string, string[]>();

  /** `others` counts the entries that are no HTTP calls at all. */
  constructor(others: number) {
    this.#others = others;
  }

  removed(names: readonly string[]): void {
    for (const name of names) this.#removed.add(name.replace(/[^ -~]/g, '?').slice(0, 60));
  }

  rounded(call: string): void {
    this.#rounded.push(call);
  }

  wrote(file: string, origin: string): void {
    this.#files.push(file);
    this.#origins.add(origin);
  }

  keptError(file: string, status: number): void {
    this.#errors.push(`${file} (${status})`);
  }

  skipped(reason: string, call: string): void {
    if (!this.#skips.get(reason)?.push(call)) this.#skips.set(reason, [call]);
  }

  text({ out, dryRun }: Destination): string {
    const [files, origins] = [this.#files, this.#origins];
    const count = counted(files.length, 'file');
    const sections = [section(`${dryRun ? 'Would write' : 'Wrote'} ${count} to ${out}`, files)];
    if (this.#errors.length) {
      sections.push(section('These replay an error. Delete any that is not meant, or record it again', this.#errors));
    }
    sections.push(...this.#skipSections());
    if (origins.size > 1) sections.push(`The files mix ${[...origins].join(', ')}. Pass --base to take one of them.`);
    if (files.length)
      sections.push(
        this.#secretsLine(),
        'Bodies can still hold secrets and personal data. Read them before you commit.',
      );
    return sections.join('\n\n');
  }

  /** `contents` has a line for each collection. */
  textForData(contents: readonly string[], { out, dryRun }: Destination): string {
    if (!contents.length) return this.#skipSections().join('\n\n');
    const rounding =
      'These have numbers too long for JavaScript. A record with such a key is left out, and any other such number is rounded';
    return [
      section(`${dryRun ? 'Would write' : 'Wrote'} ${out}`, contents),
      ...this.#skipSections(),
      ...(this.#rounded.length ? [section(rounding, someOf(this.#rounded))] : []),
      this.#secretsLine(),
      'Personal data remains: these are real records, with their names and addresses. Read the file before you commit it.',
      'Import it, and give it to the backend: openApiBackend(contract, { data })',
    ].join('\n\n');
  }

  #skipSections(): string[] {
    const sections = [...this.#skips].map(([reason, calls]) =>
      section(`Skipped ${calls.length} (${reason})`, someOf(calls)),
    );
    return this.#others ? [...sections, `Skipped ${this.#others} (no http or https request)`] : sections;
  }

  #secretsLine(): string {
    const removed = [...this.#removed].sort();
    return removed.length ? `Removed as secret: ${removed.join(', ')}.` : 'Found nothing that looks secret.';
  }
}

function someOf(lines: readonly string[]): string[] {
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...more];
}

function section(heading: string, lines: readonly string[]): string {
  return lines.length ? `${heading}:\n${lines.map((line) => `  ${line}`).join('\n')}` : `${heading}.`;
}
