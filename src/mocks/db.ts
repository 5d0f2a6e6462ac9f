import { defineDb } from 'ngx-mock-api/rest';
import seed from './db.json';

export const db = defineDb(seed, { id: { ticket: '_id' }, persist: 'ticket-board' });
