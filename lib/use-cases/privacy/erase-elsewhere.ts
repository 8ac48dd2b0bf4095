import type { Import, KeptMember, Problem } from '../../model/import.ts';
import type { Member } from '../../model/member.ts';
import { refusalAnswer } from '../../platform/http/answers.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import { put, remove } from '../../platform/table/writes.ts';
import { mentions, type Traces } from '../../rules/privacy/traces.ts';
import { type Part, parts } from '../../store/import-items.ts';
import { type KeyedRequest, keptAnswerListing, keyedRequests } from '../../store/keyed-request.ts';
import { blockRefOf, mailBlocks } from '../../store/mail-block-items.ts';
import { signIns, staff } from '../../store/people-items.ts';
import type { Store } from '../../store/store.ts';
import { packAnswer, readableBodyOf } from '../idempotency/kept-answer.ts';

// What the club's other items say of a member. Those that only lead to the member go with the profile.

/** A block stays while a relative, or one of the staff, has the address. */
export async function eraseMailBlocks(store: Store, { emails }: Traces): Promise<void> {
  for (const email of emails) {
    const block = await store.get(mailBlocks, blockRefOf(email));
    if (block && !(await store.get(signIns, { email })) && !(await store.get(staff, { email })))
      await store.commit([remove(mailBlocks, block)]);
  }
}

const answerErased = () =>
  conflict('ANSWER_ERASED', 'This request was answered before, about a member who has since been erased.');

function isAbout(body: string, id: Id<'mem'>, traces: Traces): boolean {
  const isOfErasure = body.startsWith('{"erasedAt":');
  if (body.includes(id.slice('mem'.length))) return !isOfErasure;
  // An import's rows have no ids. An answer about another member is that member's, even if the two share a name.
  const hasRows = /"(firstName|errors)":/.test(body) && !/"mem_[0-9a-f]{8}_/.test(body);
  return hasRows && mentions(body, traces);
}

/** The key stays taken, so that a repeat of the request cannot make the person again. */
export async function eraseKeptAnswers(store: Store, id: Id<'mem'>, traces: Traces): Promise<void> {
  const answer = packAnswer(refusalAnswer(answerErased()), null);
  for await (const page of store.pages<KeyedRequest>(keptAnswerListing)) {
    for (const request of page) {
      const body = request.answer && readableBodyOf(request.answer);
      if (body && isAbout(body, id, traces)) await store.commit([put(keyedRequests, { ...request, answer })]);
    }
  }
}

function withoutMember({ list, json }: Part, { id, firstName, lastName }: Member, traces: Traces): string {
  if (list === 'kept') {
    const kept: KeptMember[] = JSON.parse(json);
    return JSON.stringify(kept.map((one) => (one.id === id ? { id, firstName, lastName } : one)));
  }
  const blank = (row: Problem): Problem =>
    mentions(JSON.stringify(row.errors), traces)
      ? { ...row, errors: row.errors.map(({ field }) => ({ field, message: 'Erased' })) }
      : row;
  return JSON.stringify((JSON.parse(json) as Problem[]).map(blank));
}

/** False while a row about the person has yet to be imported. */
export async function eraseImportResults(store: Store, member: Member, traces: Traces): Promise<boolean> {
  let done = true;
  for (const { id } of await store.all<Import>({ index: 'list', partitions: [['IMPORTS']] })) {
    for (const part of await store.all<Part | Import>({ partitions: [['IMPORT', id]] })) {
      if (part.kind !== 'importPart') continue;
      if (part.list === 'rows') {
        if ((JSON.parse(part.json) as object[]).some((row) => mentions(JSON.stringify(row), traces))) done = false;
        continue;
      }
      const json = withoutMember(part, member, traces);
      if (json !== part.json) await store.commit([put(parts, { ...part, json })]);
    }
  }
  return done;
}
