import type { ReactNode } from 'react';
import type { Member } from '../../api/types.ts';
import { Rewording } from '../../wording/language.ts';
import { useDependantVoice } from './dependant-voice.ts';
import { usePayerVoice } from './payer-voice.ts';

/** Without a `dependant` to act for, the reader is one. */
export default function FamilyVoice({ dependant, children }: { dependant: Member | null; children: ReactNode }) {
  const about = usePayerVoice();
  const own = useDependantVoice();
  return <Rewording value={new Map(dependant ? about(dependant.firstName) : own)}>{children}</Rewording>;
}
