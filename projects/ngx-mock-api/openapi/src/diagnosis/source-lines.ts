import { unmocked } from 'ngx-mock-api/internal';

/** A line of the app's code, as the development build has it, and the place in it that a stack names. */
export interface SourceLine {
  readonly text: string;
  readonly column: number;
}

const FRAME = /(https?:\/\/[^\s()]+):(\d+):(\d+)/g;
const OF_A_PACKAGE = /\/(@fs|@vite|node_modules|vite\/deps)\/|\/(vendor|polyfills|runtime)[^/]*\.js/;
/** Some builders put the packages into the app's own files, so the first frames may still be theirs. */
const MOST_FRAMES = 6;
/** A longer one is minified, and names too much to tell anything. */
const LONGEST_LINE = 1000;

/** Reads the app's own scripts, which in a development build keep the names of properties. */
export class SourceLines {
  readonly #window: Window;
  readonly #files = new Map<string, Promise<string[]>>();

  constructor(window: Window) {
    this.#window = window;
  }

  /** Innermost first. */
  async on(stack: string): Promise<SourceLine[]> {
    const own = `${this.#window.location.origin}/`;
    const frames = [...stack.matchAll(FRAME)].filter(([, url]) => url.startsWith(own) && !OF_A_PACKAGE.test(url));
    const lines = frames.slice(0, MOST_FRAMES).map(async ([, url, line, column]) => ({
      text: (await this.#linesOf(url))[Number(line) - 1] ?? '',
      column: Number(column) - 1,
    }));
    return (await Promise.all(lines)).filter(({ text }) => text && text.length <= LONGEST_LINE);
  }

  #linesOf(url: string): Promise<string[]> {
    const lines = this.#files.get(url) ?? this.#read(url).catch(() => []);
    this.#files.set(url, lines);
    return lines;
  }

  async #read(url: string): Promise<string[]> {
    const response = await unmocked(() => this.#window.fetch(url));
    return (await response.text()).split('\n');
  }
}
