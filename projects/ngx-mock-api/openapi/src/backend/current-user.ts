import type { Entity } from 'ngx-mock-api/internal/made-up';
import { accountFrom, accountNamesIn, knownTextsOf } from '../infer/accounts';
import type { Resource } from '../infer/types';
import type { Records } from './records';
import { completed, type Row, without } from './rows';
import { changesSentTo, sentProperties } from './sent';
import type { Outcome, Task } from './task';
import type { Writer } from './writer';

/** The row that whoever is signed in has in the collection of people. */
export function signedInPerson(records: Records): Row | undefined {
  if (records.viewer) return records.viewer.user && records.rowOfUser(records.viewer.user);
  const { people, currentUsers } = records.resources;
  if (!people) return undefined;
  if (!currentUsers.length) return records.tableOf(people).rows.at(0);
  return records.personFor(records.single(currentUsers[0]));
}

/** A single resource. Where it is the current user, it shows what was changed in their row. */
export function readSingle(records: Records, single: Resource): Row {
  const value = records.single(single);
  return { ...value, ...(records.resources.currentUsers.includes(single) && records.personFor(value)) };
}

export function writeSingle(single: Resource, task: Task, part?: string): Outcome {
  const { records, writer } = task;
  const { people, currentUsers } = records.resources;
  const earlier = readSingle(records, single);
  const changes = without(changesSentTo(earlier, single, task, part), ['id']);
  const value = writer.updateSingle(single, earlier, changes);
  if (!currentUsers.includes(single)) return { resource: single, row: value };
  const isNewPerson = people && !records.personFor(value);
  return { resource: single, row: become(writer, isNewPerson ? writer.create(people, without(value, ['id'])) : value) };
}

/** Whoever has this address or user name becomes the current user, and is made up if there is no such person. */
export function signIn(resource: Resource, task: Task): Outcome {
  const { records, writer } = task;
  const { people, currentUsers } = records.resources;
  const sent = sentProperties(task, resource);
  const names = accountNamesIn(sent);
  const everyone = [
    ...currentUsers.map((single) => readSingle(records, single)),
    ...(people ? records.tableOf(people).rows : []),
  ];
  const person =
    everyone.find((row) => accountNamesIn(row).some((name) => names.includes(name))) ??
    newPerson(resource, sent, writer);
  return { resource, row: become(writer, person), entity: entityOfUser(resource, person, records) };
}

function newPerson(resource: Resource, sent: Row, writer: Writer): Row {
  const { resources, seed } = writer.records;
  if (resources.people) return writer.create(resources.people, accountFrom(sent, resources.people));
  return completed(resource, { kind: resource.kind, number: 1, seed }, accountFrom(sent, resource), 'as new');
}

function become(writer: Writer, person: Row): Row {
  const { records } = writer;
  const values = records.resources.currentUsers.map((single) =>
    writer.setSingle(single, completed(single, entityOfUser(single, person, records), person, 'as new')),
  );
  return values.at(0) ?? person;
}

/** What is made up for a user, such as a token, is theirs. */
function entityOfUser({ kind }: Resource, person: Row, records: Records): Entity {
  const { people } = records.resources;
  const place = people ? records.tableOf(people).rows.findIndex((row) => row[people.key] === person[people.key]) : 0;
  return { kind, number: Math.max(0, place) + 1, seed: records.seed, known: knownTextsOf(person, people?.key) };
}
