let taken = 0;

export const take = () => ++taken;
