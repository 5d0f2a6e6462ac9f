export enum Binding {
  Paperback = 'paperback',
  Hardcover = 'hardcover',
}

export interface Book {
  id: number;
  title: string;
  binding: Binding;
  state: 'available' | 'lent';
  addedAt: Date;
}

export interface Member {
  id: number;
  name: string;
  email: string;
}

export interface Page<Row> {
  items: Row[];
  total: number;
}

export interface Titled {
  id: number;
  title: string;
}
