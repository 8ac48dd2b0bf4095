import type { Member } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { useDebitWording } from '../../wording/debits.ts';

/** Shown while an order for this member waits for a bank account's microdeposits. */
export function VerifyBank({ member: { bankVerificationUrl }, name }: { member: Member; name?: string }) {
  const t = useDebitWording();
  if (!bankVerificationUrl) return null;
  return (
    <Banner
      tone="warning"
      title={name ? `${t.verify}: ${name}` : t.verify}
      actions={
        <a className="button primary" href={bankVerificationUrl}>
          {t.toVerify}
        </a>
      }
    >
      {t.verifyAdvice}
    </Banner>
  );
}
