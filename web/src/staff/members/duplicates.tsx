import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { paths, Schemas } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { useSettled } from '../parts/filters.tsx';
import { useEnrolmentWording } from './enrolment-wording.ts';
import { fullName } from './profile.tsx';

type NewMember = paths['/members']['post']['requestBody']['content']['application/json'];
type Preview = Schemas['EnrolmentPreview'];

export const previewOf = async (body: NewMember) =>
  (await call(api.POST('/members', { body: { ...body, dryRun: true } }))) as Preview;

/** Looks for likely duplicates while a newcomer's details are typed. */
export function useDuplicates({ firstName, lastName, email, phone, externalId }: NewMember) {
  const typed = JSON.stringify({ firstName, lastName, email, phone, externalId });
  const settled = useSettled(typed);
  const [late, setLate] = useState<{ typed: string; found: Preview['duplicates'] }>();
  const read = async (text: string) => (await previewOf(JSON.parse(text))).duplicates;
  const { data = [] } = useQuery(firstName && lastName ? ['staff-duplicates', settled] : null, () => read(settled));
  const shown = late?.typed === typed ? late.found : data;
  return {
    shown,
    /** Someone who types faster than the answer comes is stopped once, to see it. */
    async allSeen(): Promise<boolean> {
      const found = await read(typed);
      setLate({ typed, found });
      return found.every(({ id }) => shown.some((seen) => seen.id === id));
    },
  };
}

export function Duplicates({ found }: { found: Preview['duplicates'] }) {
  const t = useEnrolmentWording();
  if (found.length === 0) return null;
  return (
    <Banner tone="warning" title={t.duplicates}>
      {found.map((member) => (
        <p key={member.id}>
          <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>:{' '}
          {t.shares(member.matches.map((match) => t.likenesses[match]).join(', '))}
        </p>
      ))}
    </Banner>
  );
}
