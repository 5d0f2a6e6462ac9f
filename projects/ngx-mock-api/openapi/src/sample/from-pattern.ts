import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import { remembering } from 'ngx-mock-api/internal/conventions';
import { hashOf } from 'ngx-mock-api/internal/made-up';
import { compilePattern } from '../schema/patterns';

/** A class gets its characters from the first of these that has any for it, so that the text stays readable. */
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  '0123456789',
  '-_.@ :/+',
  '!"#$%&\'()*,;<=>?[\\]^`{|}~\t\néЖ中あ',
];
const HEX_LETTERS = 6;
const MOST_DRAWS = 20_000;

/**
 * A text that is likely to match a pattern; the caller checks. Look-arounds are skipped, so a later `attempt` mixes its
 * characters more freely, as a rule for passwords wants. An open repeat goes on about `stretch` times.
 */
export function textFromPattern(pattern: string, hash: number, attempt: number, stretch: number): string {
  const tree = treeOf(pattern);
  return tree ? new PatternWriter(hash, attempt, stretch).write(tree) : '';
}

/** `null` for a pattern that JavaScript cannot read, or whose syntax is newer than the parser. */
const treeOf = /* @__PURE__ */ remembering((pattern): AST.Pattern | null => {
  const compiled = compilePattern(pattern);
  try {
    return compiled ? parseRegExpLiteral(compiled).pattern : null;
  } catch {
    return null;
  }
});

class PatternWriter {
  #draws = 0;

  constructor(
    readonly hash: number,
    readonly attempt: number,
    readonly stretch: number,
  ) {}

  write(node: AST.Pattern | AST.Element): string {
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const { elements } = node.alternatives[this.#draw(node.alternatives.length)];
        return elements.map((element) => this.write(element)).join('');
      }
      case 'Quantifier':
        return this.#repeat(node);
      case 'Character':
        return String.fromCodePoint(node.value);
      case 'CharacterClass':
      case 'CharacterSet':
        return this.#characterOf(node);
      default:
        return '';
    }
  }

  #repeat({ element, min, max }: AST.Quantifier): string {
    const usual = 'alternatives' in element ? 1 : this.stretch;
    const count = Math.min(Math.max(min, max === 1 ? this.#draw(2) : usual), max);
    let text = '';
    for (let written = 0; written < count && this.#draws++ < MOST_DRAWS; written++) text += this.write(element);
    return text;
  }

  #characterOf(node: AST.CharacterClass | AST.CharacterSet): string {
    const matcher = compilePattern(`^${node.raw}$`);
    const sets = ALPHABETS.map((alphabet) => [...alphabet].filter((each) => matcher?.test(each))).filter(
      (set) => set.length,
    );
    if (!sets.length) return firstCharacterIn(node);
    const isMixed = this.attempt > 0 || sets[0].length === HEX_LETTERS;
    const pool = isMixed ? sets.slice(0, this.attempt > 1 ? 4 : 3).flat() : sets[0];
    return pool[this.#draw(pool.length)];
  }

  #draw(count: number): number {
    return hashOf(`${this.hash} ${this.attempt} ${this.#draws++}`) % count;
  }
}

/** For a class of letters that no alphabet here has, such as the Greek ones. */
function firstCharacterIn(node: AST.CharacterClass | AST.CharacterSet): string {
  const [first] = node.type === 'CharacterClass' ? node.elements : [];
  if (first?.type === 'CharacterClassRange') return String.fromCodePoint(first.min.value);
  return first?.type === 'Character' ? String.fromCodePoint(first.value) : '';
}
