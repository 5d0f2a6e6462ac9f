const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.round(share * (values.length - 1))];

export const median = (values) => quantile(values, 0.5);

export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** The median of some rounds, with the range of their middle half. */
export function withSpread(values) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => rounded(quantile(values, share)));
  return values.length > 1 ? `${middle} (${low} to ${high})` : middle;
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
