/** What the conventions need to know of a property, whether OpenAPI or GraphQL declares it. */
export interface Property {
  readonly name: string;
  /** Of the value, or of each item of a list. */
  readonly type: 'boolean' | 'number' | 'text' | 'other';
  /** The values of an enum. */
  readonly choices?: readonly unknown[];
}
