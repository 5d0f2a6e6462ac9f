// A form in a Material dialog, with the strictest focus trap that the CDK has.
import { ConfigurableFocusTrapFactory, FocusTrapFactory } from '@angular/cdk/a11y';
import { ApplicationRef, Component, inject } from '@angular/core';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { MatDialog } from '@angular/material/dialog';
import { MatSelectModule } from '@angular/material/select';

@Component({
  imports: [MatAutocompleteModule, MatSelectModule],
  template: `
    <input aria-label="City" [matAutocomplete]="cities" />
    <mat-autocomplete #cities><mat-option value="Lisbon">Lisbon</mat-option></mat-autocomplete>
    <mat-select aria-label="Size" placeholder="Size"><mat-option value="L">Large</mat-option></mat-select>
    <p style="height: 500px">Taller than what the panel leaves of the window.</p>
    <button>Order</button>
  `,
})
class OrderForm {}

@Component({ selector: 'app-root', template: '<button (click)="open()">Open</button>' })
class Root {
  readonly #dialog = inject(MatDialog);

  open() {
    this.#dialog.open(OrderForm, { ariaLabel: 'Order', autoFocus: 'button' });
  }
}

export const strictFocusTrap = { provide: FocusTrapFactory, useExisting: ConfigurableFocusTrapFactory };

export function showMaterialApp(app: ApplicationRef) {
  app.bootstrap(Root, document.body.appendChild(document.createElement('app-root')));
}
