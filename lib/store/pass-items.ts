import type { Member } from '../model/member.ts';
import { type Id, sha256 } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, type Write } from '../platform/table/writes.ts';

/** Leads from a pass to its member. It outlives the pass, so that the desk can say that one was replaced. */
interface PassLink {
  kind: 'passLink';
  version: number;
  hash: string;
  memberId: Id<'mem'>;
}

export const passLinks: Collection<PassLink, { hash: string }> = {
  key: ({ hash }) => ({ partition: ['PASS', hash], sort: ['LINK'] }),
};

export const passLinkWrites = (before: Member | null, { id, passCode }: Member): Write[] =>
  passCode && passCode !== before?.passCode
    ? [put(passLinks, { kind: 'passLink', version: 0, hash: sha256(passCode), memberId: id })]
    : [];
