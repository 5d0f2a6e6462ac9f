import { ComponentFixture, TestBed } from '@angular/core/testing';
import { failWith } from 'ngx-mock-api';
import { withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { mocks } from '../mocks/mocks';
import { scenarios } from '../mocks/scenarios';
import { AppModule } from './app-module';
import { TicketBoard } from './ticket-board';

describe('TicketBoard', () => {
  let api: MockApiController;
  let fixture: ComponentFixture<TicketBoard>;

  beforeEach(() => {
    TestBed.configureTestingModule({
      imports: [AppModule],
      providers: [provideMockApiTesting({ mocks, scenarios }, withSockets())],
    });
    api = TestBed.inject(MockApiController);
    fixture = TestBed.createComponent(TicketBoard);
  });
  afterEach(() => api.verify());

  /** Sends what is due, waits for the answers that are not held, and gives the page's text. */
  async function screen(): Promise<string> {
    TestBed.tick();
    await api.settled();
    TestBed.tick();
    return fixture.nativeElement.textContent;
  }

  function type(selector: string, text: string) {
    const field = fixture.nativeElement.querySelector(selector);
    field.value = text;
    field.dispatchEvent(new Event('input'));
  }

  function press(label: string) {
    [...fixture.nativeElement.querySelectorAll('button')].find((button) => button.innerText === label).click();
  }

  it('says who has changed a ticket, and loads the list again', async () => {
    await screen();
    api.expectOpen('WS', '/api/changes').send({ _id: 4, assignee: 'Ada Okafor' });
    expect(await screen()).toContain('Ada Okafor changed ticket #4.');
    expect(api.calls('GET', '/api/ticket').length).toBe(2);
  });

  it('shows a loading state until the tickets arrive', async () => {
    const release = api.hold('GET', '/api/ticket');
    expect(await screen()).toContain('Loading tickets');
    release();
    expect(await screen()).toContain('Fix the login redirect loop');
  });

  it('shows an empty state', async () => {
    api.setScenario('empty');
    expect(await screen()).toContain('No tickets yet');
  });

  it('recovers from one failure with a retry', async () => {
    api.use({ GET: { '/api/ticket': { times: 1, handler: ({ next }) => next().pipe(failWith(500)) } } });
    expect(await screen()).toContain('could not be loaded');
    press('Try again');
    expect(await screen()).toContain('Fix the login redirect loop');
  });

  it('keeps the latest search when an earlier one is slower', async () => {
    await screen();
    const releaseEarlier = api.hold('GET', '/api/ticket?q=log');
    type('[type=search]', 'log');
    await screen();
    type('[type=search]', 'login redirect');
    await screen();
    releaseEarlier();
    expect(await screen()).toContain('login redirect');
    expect(await screen()).not.toContain('audit log');
  });

  it('sends a new ticket, and keeps the form when that fails', async () => {
    await screen();
    press('New ticket');
    await screen();
    type('dialog input', 'Water the plants');
    api.setScenario('down');
    press('Save');
    expect(await screen()).toContain('could not be created');
    expect(api.expectOne('POST', '/api/ticket').request.body).toEqual(
      jasmine.objectContaining({ title: 'Water the plants' }),
    );
  });
});
