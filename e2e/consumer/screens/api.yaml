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
      properties: { id: { type: integer }, title: { type: string }, due: { type: string, pattern: '^[a-z]{9}$' } }
    Member:
      type: object
      properties:
        { id: { type: string, format: uuid }, name: { type: string }, face: { type: string, pattern: '^[a-z]{8}$' } }
    About:
      type: object
      properties:
        layout: { type: string, pattern: '^[a-z]{7}$' }
        mood: { type: string, pattern: '^[a-z]{6}$' }
        releases:
          { type: array, items: { type: object, properties: { stamp: { type: string, pattern: '^[a-z]{10}$' } } } }
