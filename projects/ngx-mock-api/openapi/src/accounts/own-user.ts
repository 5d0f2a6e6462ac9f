import type { AuthUser, ɵProfile as Profile } from 'ngx-mock-api/auth';
import type { Records } from '../backend/records';
import { type Row, without } from '../backend/rows';
import type { Seeder } from '../backend/seeder';
import { changesSentTo } from '../backend/sent';
import type { Task } from '../backend/task';
import { idNameOf, placeOfUser, rowFor } from '../backend/user-rows';
import { ownValuesOf } from '../backend/viewer';
import type { Writer } from '../backend/writer';
import type { AccountPlan } from '../infer/account-plans';
import type { Resource } from '../infer/types';
import { RIGHTS, valuesOfUser } from '../infer/user-values';

/** A user as a single resource such as `/me` has them, with what was changed there or in their row. */
export function readUser(user: AuthUser, single: Resource | undefined, records: Records, seeder: Seeder): Row {
  const person = records.rowOfUser(user);
  if (!single) return person ?? {};
  const own = records.viewer?.isFirst
    ? records.single(single)
    : { ...seeder.valueForUser(single, user), ...ownValuesOf(records.store, user.username, single, {}) };
  // The roles are those that tokens and guards go by.
  return { ...own, ...person, ...valuesOfUser(user, single.record, RIGHTS) };
}

export function writeUser(user: AuthUser, { single, part }: AccountPlan, task: Task, seeder: Seeder): void {
  const { records, writer } = task;
  const people = records.resources.userRows;
  const resource = single ?? people;
  if (!resource) return;
  const earlier = readUser(user, single, records, seeder);
  const changes = without(changesSentTo(earlier, resource, task, part), ['id', ...(people ? [idNameOf(people)] : [])]);
  const person = records.rowOfUser(user) ?? (single ? undefined : enrol(user, writer));
  if (people && person) writer.update(people, person, changes);
  else if (single && records.viewer?.isFirst) writer.updateSingle(single, earlier, changes);
  else if (single) writer.updateOwn(single, earlier, changes);
}

/** The row of a user who is new to `auth`. An administrator may have made it already. */
export function enrol(user: Profile, writer: Writer, sent: Row = {}): Row | undefined {
  const people = writer.records.resources.userRows;
  if (!people) return undefined;
  const { rows } = writer.records.tableOf(people);
  const values = { ...rowFor(user, people), ...sent, ...valuesOfUser(user, people.record, RIGHTS) };
  return rows[placeOfUser(user, rows, people)] ?? writer.create(people, values);
}
