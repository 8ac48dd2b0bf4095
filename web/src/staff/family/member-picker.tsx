import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { invalidField } from '../../api/error.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { type FieldProps, TextField } from '../../ui/fields.tsx';
import { Facts } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { fullName } from '../members/profile.tsx';
import { useSettled } from '../parts/filters.tsx';
import { useStaffFamilyWording } from './wording.ts';

export function picked(member: Member | null, field: string): Member {
  if (!member) throw invalidField(field, `${field} is required`);
  return member;
}

/** What tells namesakes apart. */
const described = (member: Member) =>
  [fullName(member), member.email ?? member.phone ?? member.externalId].filter(Boolean).join(' · ');

interface Props extends FieldProps<Member | null> {
  label: string;
  except?: string[];
}

export function MemberPicker({ name, label, value, error, onChange, except = [] }: Props) {
  const t = useStaffFamilyWording();
  const [typed, setTyped] = useState('');
  const search = useSettled(typed.trim());
  const matches = useQuery(search ? ['staff-pick', search] : null, async () => {
    const { data } = await call(api.GET('/members', { params: { query: { search, limit: 10 } } }));
    return data.filter(({ id }) => !except.includes(id));
  });
  if (value)
    return (
      <div className="heading">
        <Facts items={[[label, described(value)]]} />
        <Button autoFocus onClick={() => onChange(null)}>
          {t.pickAnother}
        </Button>
      </div>
    );
  return (
    <>
      <TextField
        {...{ name, label, error }}
        type="search"
        hint={t.find}
        autoComplete="off"
        maxLength={100}
        value={typed}
        onChange={setTyped}
      />
      {search && (
        <Loaded query={matches} empty={<p className="muted">{t.noMatch}</p>}>
          {(found) => (
            <div className="actions">
              {found.map((member) => (
                <Button key={member.id} onClick={() => onChange(member)}>
                  {described(member)}
                </Button>
              ))}
            </div>
          )}
        </Loaded>
      )}
    </>
  );
}
