export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** The median of some rounds, with the lowest and the highest. */
export function withSpread(values) {
  const spread = values.length > 1 ? ` (${rounded(Math.min(...values))} to ${rounded(Math.max(...values))})` : '';
  return rounded(median(values)) + spread;
}

/** Prints the ratio of two series. It is taken round by round, since both then met the machine in the same state. */
export function compare(what, as, bs, unit) {
  const [a, b] = [[as].flat(), [bs].flat()];
  const ratios = a.map((value, round) => value / b[round]);
  console.log(`${what}: ${rounded(median(a))} / ${rounded(median(b))} ${unit} = ${withSpread(ratios)}`);
}

/** Has the measures take turns, after one round to warm up, and gives each one's series. */
export async function inTurns(measures, rounds) {
  const series = measures.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [at, measure] of measures.entries()) series[at].push(await measure());
  }
  return series.map((values) => values.slice(1));
}
