import { inject } from '@angular/core';
import { defineMocks } from 'ngx-mock-api';
import { socket } from 'ngx-mock-api/sockets';
import { interval, mergeMap } from 'rxjs';
import { db } from './db';

/** Every 20 seconds, Omar gets a little further with a ticket of his, and the board is told. */
export const colleague = defineMocks({
  WS: {
    '/api/changes': () => {
      const { ticket } = inject(db);
      const work = (): unknown[] => {
        const open = ticket.all().filter((each) => each.assignee === 'Omar Haddad' && each.percentComplete < 100);
        return open
          .slice(-1)
          .map(({ _id, percentComplete }) =>
            ticket.update(_id, { percentComplete: Math.min(100, Number(percentComplete) + 5) }),
          );
      };
      return socket(() => interval(20_000).pipe(mergeMap(work)));
    },
  },
});
