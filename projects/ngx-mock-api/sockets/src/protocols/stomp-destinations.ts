/** The first key that fits a destination. An exact one comes first. */
export function keyFor(destination: string, keys: readonly string[]): string | undefined {
  return keys.includes(destination) ? destination : keys.find((key) => /[*#]/.test(key) && fits(key, destination));
}

/**
 * Spring cuts a destination at its slashes, so that `/topic/price/*` takes `/topic/price/BRK.B`. RabbitMQ cuts it at its
 * dots. A key shows which it means by what stands beside its wildcards.
 */
function fits(key: string, destination: string): boolean {
  const isByDots = /\.[*#]|[*#]\./.test(key) && key.split(/[/.]/).every((part) => /^(\*\*?|#|[^*#]*)$/.test(part));
  const separator = isByDots ? /[/.]/ : '/';
  return partsFit(key.split(separator), destination.split(separator));
}

function partsFit([wanted, ...laterWanted]: readonly string[], parts: readonly string[]): boolean {
  if (wanted === undefined) return !parts.length;
  if (wanted === '**' || wanted === '#') {
    return partsFit(laterWanted, parts) || (parts.length > 0 && partsFit([wanted, ...laterWanted], parts.slice(1)));
  }
  return parts.length > 0 && partFits(wanted, parts[0]) && partsFit(laterWanted, parts.slice(1));
}

/** Under Spring, a star may also stand for some of a part, as in `room-*`. */
function partFits(wanted: string, part: string): boolean {
  const literals = wanted.split('*').map((literal) => literal.replace(/\W/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, 's').test(part);
}
