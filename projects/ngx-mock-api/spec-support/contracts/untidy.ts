import { contract, json, object, ref } from '../openapi';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const list = (items: unknown) => ({ type: 'array', items });
const answers = (schema?: unknown) => ({ responses: { 200: schema ? json(schema) : {} } });
const takes = (input: unknown, answer?: unknown) => ({ requestBody: json(input), ...answers(answer) });

/** Paths as apps really have them, where only the types say which belong together. */
export const untidy = contract(
  {
    '/api/pets': { post: takes(ref('Pet')) },
    '/api/pets/getPaged': {
      post: takes(
        object({ pageIndex: int, pageSize: int, name: text }, []),
        object({ items: list(ref('Pet')), total: int }),
      ),
    },

    '/api/livros': { get: answers(list(ref('Livro'))) },
    '/api/livros/incluir': { post: takes(ref('Livro'), ref('Livro')) },
    '/api/livros/validar': { post: takes(ref('Livro'), { type: 'boolean' }) },
    '/api/livros/alterar/{id}': { put: takes(ref('Livro'), ref('Livro')) },
    '/api/livros/remover/{id}': { delete: answers() },
    '/api/livros/capas/{capaId}': { delete: answers() },

    '/api/courses': { get: answers(object({ payload: list(ref('Course')) })) },
    '/api/course/{id}': { put: takes(ref('Course'), ref('Course')) },

    '/api/buecher': { get: answers(list(ref('Buch'))) },
    '/api/buch/{id}': { get: answers(ref('Buch')), delete: answers() },
    '/api/anlegen': { post: takes(ref('Buch')) },

    '/api/user/getdata': { get: answers(object({ name: text, jars: list(ref('Jar')) })) },
    '/api/jar/createJar': { post: takes(object({ label: text }), object({ message: text })) },
    '/api/jar/deleteJar/{id}': { delete: answers() },

    '/api/orders': { get: answers(list(ref('Order'))), post: takes(object({ note: text }, []), ref('Order')) },
    '/api/orders/{id}': { get: answers(ref('Order')) },
    '/api/orders/{id}/lines': { post: takes(object({ sku: text, quantity: int }), ref('Order')) },
    '/api/orders/{id}/lines/{lineId}': { delete: answers() },
    '/api/orders/{id}/pay': { post: answers(ref('Order')) },
    '/api/orders/{id}/escalate': { post: answers(ref('Order')) },
    '/api/orders/{id}/status': { put: takes(text) },

    '/api/members': { get: answers(list(ref('Member'))) },
    '/api/likes': { get: answers(list(ref('Member'))) },
    '/api/likes/list': { get: answers(list(int)) },
    '/api/likes/{id}': { post: answers() },

    '/api/reports/run': { post: takes(object({ month: int })) },
  },
  {
    Pet: object({ id: int, name: text }, ['name']),
    Livro: object({ id: int, titulo: text, paginas: int }, ['titulo']),
    Course: object({ id: int, description: text }, []),
    Buch: object({ id: int, titel: text }, []),
    Jar: object({ id: int, label: text }),
    Member: object({ id: int, name: text }),
    Order: object(
      {
        id: int,
        note: text,
        status: { ...text, enum: ['draft', 'placed', 'paid', 'shipped', 'cancelled'] },
        paidAt: { ...text, format: 'date-time' },
        lines: list(object({ id: int, sku: text, quantity: int })),
      },
      ['id', 'status', 'lines'],
    ),
  },
);
