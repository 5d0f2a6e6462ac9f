import { TestBed } from '@angular/core/testing';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { mocks } from '../mocks/mocks';
import { App } from './app';

describe('App', () => {
  it('shows the answer of the example mock', async () => {
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
    const api = TestBed.inject(MockApiController);
    const fixture = TestBed.createComponent(App);
    await api.settled();
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent).toBe('Hello from a mock');
    api.verify();
  });
});
