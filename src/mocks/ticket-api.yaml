openapi: 3.1.0
info: { title: Ticket API, version: '1' }
servers: [{ url: /api }]
paths:
  /ticket:
    get:
      parameters:
        - { name: q, in: query, schema: { type: string } }
        - { name: _sort, in: query, schema: { type: string } }
        - { name: _order, in: query, schema: { enum: [asc, desc] } }
        - { name: _page, in: query, schema: { type: integer, minimum: 1 } }
        - { name: _limit, in: query, schema: { type: integer, minimum: 1 } }
      responses:
        '200':
          description: One page of the tickets that match.
          headers:
            X-Total-Count: { schema: { type: integer } }
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Ticket' } }
    post:
      description: Creates a ticket, or updates the one that `_id` names unless `If-Match` has an old `ETag`.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TicketDraft' }
      responses:
        '200': { $ref: '#/components/responses/Ticket' }
        '201': { $ref: '#/components/responses/Ticket' }
        '404': { $ref: '#/components/responses/Empty' }
        '412': { $ref: '#/components/responses/Empty' }
  /ticket/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    get:
      responses:
        '200': { $ref: '#/components/responses/Ticket' }
        '404': { $ref: '#/components/responses/Empty' }
    delete:
      responses:
        '200': { $ref: '#/components/responses/Empty' }
        '401': { $ref: '#/components/responses/Empty' }
        '403': { $ref: '#/components/responses/Empty' }
        '404': { $ref: '#/components/responses/Empty' }
        '412': { $ref: '#/components/responses/Empty' }
  /team:
    get:
      responses:
        '200':
          description: The people to whom a ticket can be assigned.
          content:
            application/json:
              schema: { type: array, items: { type: string } }
components:
  responses:
    Ticket:
      description: The ticket.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Ticket' }
    Empty:
      description: An empty object.
      content:
        application/json:
          schema: { type: object }
  schemas:
    TicketDraft:
      type: object
      required: [title, assignee, description, percentComplete]
      additionalProperties: false
      properties:
        _id: { type: integer }
        title: { type: string, minLength: 1 }
        assignee: { type: string }
        description: { type: string }
        percentComplete: { type: integer, minimum: 0, maximum: 100 }
    Ticket:
      allOf:
        - $ref: '#/components/schemas/TicketDraft'
        - required: [_id]
