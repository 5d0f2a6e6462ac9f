import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../spec-support/node-app';
import { scanned } from '../../spec-support/scanned-app';

const app = scanned(
  `import { Component } from '@angular/core';
  import { FormBuilder, Validators } from '@angular/forms';
  interface Guest { id: number; name: string; phone: string; floor: number; diet: string; size: string; plate: string; clipUrl: string }
  interface Meal { id: number; title: string; course: string; diet: string }
  @Component({ template: \`
    <youtube-player [videoId]="guest.clipUrl" /> <input formControlName="name" /> <input formControlName="plate" pattern="[A-Z]{2}-[0-9]{3}" />
    <select formControlName="diet"><option value="">Any</option><option value="Vegan">V</option><option [value]="'Halal'">H</option></select>
    <mat-select formControlName="size">@for (size of sizes; track size) { <mat-option [value]="size" /> }</mat-select>\` })
  class Editor {
    guest!: Guest;
    sizes = ['S', 'XL'];
    form = inject(FormBuilder).group({
      name: ['', [Validators.required, Validators.maxLength(6)]],
      phone: ['', Validators.pattern(/^\\d{10}$/)],
      floor: [0, { validators: [Validators.min(100), Validators.max(102)] }],
    });
  }
  http.get<Guest[]>('/api/guests');
  (guest: Guest) => http.post<Guest>('/api/guests', guest);
  http.get<Meal[]>('/api/meals');`,
);

describe('a made-up record fits the form that edits it', () => {
  const guests = async () => (await startNodeApp(openApiBackend(app.json))('GET', '/api/guests')).body as any[];

  it('by its options', async () => {
    const rows = await guests();
    expect(new Set(rows.map(({ diet }) => diet))).toEqual(new Set(['Vegan', 'Halal']));
    expect(new Set(rows.map(({ size }) => size))).toEqual(new Set(['S', 'XL']));
  });

  it('by its validators', async () => {
    const rows = await guests();
    expect(rows).toHaveLength(24);
    for (const { name, phone, floor, plate } of rows) {
      expect(`${name}|${phone}|${floor}|${plate}`).toMatch(/^.{1,6}\|\d{10}\|10[0-2]\|[A-Z]{2}-\d{3}$/);
    }
  });

  it("and the player that is given it for a video's id", async () => {
    expect((await guests())[0].clipUrl).toMatch(/^\w{11}$/);
  });

  it('and no other type does that has a property of such a name', () => {
    expect(app.json.components.schemas.Meal.properties.diet).toEqual({ type: 'string' });
  });

  it('but a write is not held to that', async () => {
    const { body } = await startNodeApp(openApiBackend(app.json))('POST', '/api/guests', { body: { phone: '12' } });
    expect(body.phone).toBe('12');
  });
});
