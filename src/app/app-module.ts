import { provideHttpClient } from '@angular/common/http';
import { NgModule, provideBrowserGlobalErrorListeners } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { BrowserModule } from '@angular/platform-browser';
import { mockImports } from '../mocks/mock-imports';
import { TicketBoard } from './ticket-board';
import { TicketEditor } from './ticket-editor';

@NgModule({
  declarations: [TicketBoard, TicketEditor],
  imports: [BrowserModule, ReactiveFormsModule, ...mockImports],
  providers: [provideBrowserGlobalErrorListeners(), provideHttpClient()],
  bootstrap: [TicketBoard],
})
export class AppModule {}
