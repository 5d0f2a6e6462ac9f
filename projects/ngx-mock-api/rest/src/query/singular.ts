const IRREGULAR: Readonly<Record<string, string>> = {
  people: 'person',
  children: 'child',
  women: 'woman',
  men: 'man',
  mice: 'mouse',
  geese: 'goose',
  feet: 'foot',
  teeth: 'tooth',
  indices: 'index',
  criteria: 'criterion',
  analyses: 'analysis',
  quizzes: 'quiz',
  leaves: 'leaf',
  shelves: 'shelf',
  lives: 'life',
  knives: 'knife',
  movies: 'movie',
  cookies: 'cookie',
  caches: 'cache',
  series: 'series',
  species: 'species',
  news: 'news',
};

/** What a collection's name may be the plural of, the likeliest first. */
export function singularsOf(name: string): string[] {
  const word = /[A-Z]?[a-z]*$/.exec(name)?.[0] ?? '';
  const irregular = Object.hasOwn(IRREGULAR, word.toLowerCase())
    ? [name.slice(0, 1 - word.length) + IRREGULAR[word.toLowerCase()].slice(1)]
    : [];
  const likeliest = name
    .replace(/(?<=[^aeiou])ies$/, 'y')
    .replace(/(?<=ss|[^aeo]us|alias|x|ch|sh|hero|ato)es$|(?<!s|statu)s$/, '');
  return [...new Set([...irregular, likeliest, name.replace(/s$/, ''), name.replace(/es$/, '')])];
}
