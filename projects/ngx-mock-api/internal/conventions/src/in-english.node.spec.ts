import { describe, expect, it } from 'vitest';
import { GLOSSARY } from './glossary';
import { inEnglish } from './in-english';

describe('a name in English', () => {
  it.each(
    Object.entries({
      nombreDelCliente: 'customer_name',
      clienteNombre: 'customer_name',
      fecha_solicitud: 'solicitud_date',
      dataNascimento: 'birth_date',
      idUsuario: 'user_id',
      usuarioId: 'user_id',
      descrição: 'description',
      autores: 'author',
      Geburtsdatum: 'birth_date',
    }),
  )('is found for %s', (name, english) => {
    expect(inEnglish(name)).toBe(english);
  });

  it.each([
    'course',
    'data_source',
    'id_token',
    'date_of_birth',
    'mess',
    'cargo',
    'pays',
    'note',
    'sale',
    'do_not_track',
  ])('stays as it is for %s', (name) => expect(inEnglish(name)).toBe(name));

  it('has one meaning for each word of the glossary', () => {
    const words = Object.values(GLOSSARY).flatMap((each) => each.split(' '));
    expect(words.filter((word, at) => words.indexOf(word) !== at)).toEqual([]);
  });
});
