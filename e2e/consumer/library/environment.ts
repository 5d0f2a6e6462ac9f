export const environment = { origin: 'https://library.example.com', loans: 'loans' };
