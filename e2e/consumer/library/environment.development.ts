export const environment = { origin: 'http://localhost:9', loans: 'loans' };
