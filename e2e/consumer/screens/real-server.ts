// The check writes the address of a server of its own here.
export const REAL = '';
