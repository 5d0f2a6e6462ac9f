/** Where the command finds the agent in a page. */
export const AGENT = 'ngxMockApiAgent';
