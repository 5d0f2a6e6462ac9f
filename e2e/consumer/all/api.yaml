openapi: 3.1.0
paths:
  /api/status:
    get:
      responses:
        '200':
          description: A word.
          content:
            application/json:
              schema: { type: string, pattern: '^from a contract$' }
