openapi: 3.0.3
info: { title: Screens, version: '1' }
servers: [{ url: /api }]
paths:
  /books:
    get: { responses: { 200: { $ref: '#/components/responses/Books' } } }
  /books/{id}:
    get: { responses: { 200: { $ref: '#/components/responses/Book' } } }
  /members:
    get: { responses: { 200: { $ref: '#/components/responses/Members' } } }
  /members/{id}:
    get: { responses: { 200: { $ref: '#/components/responses/Member' } } }
  /about:
    get: { responses: { 200: { $ref: '#/components/responses/About' } } }
components:
  responses:
    Books:
      {
        description: '',
        content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Book' } } } },
      }
    Book: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
    Members:
      {
        description: '',
        content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Member' } } } },
      }
    Member: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } } }
    About: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/About' } } } }
  schemas:
    Book:
      type: object
      properties:
        id: { type: integer }
        title: { type: string }
        # Chrome would read a plain made-up text, such as "Slot 1", as a date.
        slot: { type: string, examples: [Early shift, Late shift] }
    Member:
      type: object
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        # What is not a file's name lies below this app's API, and withImages() would show a stand-in for it.
        face: { type: string, examples: [smiling.png, frowning.png] }
    About:
      type: object
      properties:
        name: { type: string }
        layout: { type: string }
        mood: { type: string }
        releases:
          {
            type: array,
            items: { type: object, properties: { stamp: { type: string, examples: [First run, Second run] } } },
          }
