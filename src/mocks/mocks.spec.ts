import { TestBed } from '@angular/core/testing';
import { respond } from 'ngx-mock-api';
import { checkContract } from 'ngx-mock-api/openapi';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { TicketApi } from '../app/ticket-api';
import { auth } from './auth';
import { mocks } from './mocks';
import contract from './ticket-api.yaml';

describe('the mocks', () => {
  it('keep to the contract through the life of a ticket', async () => {
    TestBed.configureTestingModule({
      providers: [provideMockApiTesting({ mocks: [checkContract(contract), ...mocks] })],
    });
    TestBed.inject(auth).signIn('ada');
    const tickets = TestBed.inject(TicketApi);
    const created = await firstValueFrom(
      tickets.save({ title: 'New', assignee: '', description: '', percentComplete: 0 }),
    );
    await firstValueFrom(tickets.save({ ...created, percentComplete: 50 }));
    for (const page of [1, 2, 3]) await firstValueFrom(tickets.list('', page));
    await firstValueFrom(tickets.team());
    expect((await firstValueFrom(tickets.get(created._id))).ticket.percentComplete).toBe(50);
    await firstValueFrom(tickets.delete(created._id));
    await expectAsync(firstValueFrom(tickets.get(created._id))).toBeRejected();
    TestBed.inject(MockApiController).verify();
  });

  it('let only a lead delete a ticket', async () => {
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
    TestBed.inject(auth).signIn('gus');
    const deleting = firstValueFrom(TestBed.inject(TicketApi).delete(1));
    await expectAsync(deleting).toBeRejectedWith(jasmine.objectContaining({ status: 403 }));
  });

  it('fail the spec once they drift from it', async () => {
    const drifted = { GET: { '/api/team': () => respond([{ name: 'Ada' }]) } };
    TestBed.configureTestingModule({
      providers: [provideMockApiTesting({ mocks: [checkContract(contract), drifted] })],
    });
    await firstValueFrom(TestBed.inject(TicketApi).team());
    expect(() => TestBed.inject(MockApiController).verify()).toThrowError(/GET \/team .* at \/0: expected string/);
  });
});
