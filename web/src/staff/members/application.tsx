import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { Loaded } from '../../ui/states.tsx';
import { DialogButton, Rejection } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { useContractWording } from './contract-wording.ts';
import { PayForm, type PayRequest } from './pay-dialog.tsx';

type Props = { subscription: Subscription };

/** The call answers with the subscription, which goes on waiting while its card's outcome is unknown. */
async function approve(id: string, { body: { payment, ...rest }, headers }: PayRequest) {
  const body = { ...rest, payment: payment === 'CHECKOUT' ? ('CARD' as const) : payment };
  const answer = await call(api.POST('/membership-subscriptions/{id}/approve', { ...byId(id), body, headers }));
  return { data: 'quote' in answer ? answer : { checkoutUrl: null, paymentPending: answer.awaitingApproval } };
}

function ApprovalForm({
  subscription: { id, memberId, membershipPlanId, planName },
  close,
}: Props & { close(): void }) {
  const { approvalImpact } = useContractWording();
  const applicant = useQuery(['staff-applicant', memberId], () => call(api.GET('/members/{id}', byId(memberId))));
  return (
    <Loaded query={applicant}>
      {(member) => (
        <PayForm
          member={member}
          lead={approvalImpact(planName)}
          planId={membershipPlanId}
          withJoiningFee
          startsPlan
          ways={['CARD', 'OFFLINE', 'WAIVED']}
          send={(request) => approve(id, request)}
          close={close}
        />
      )}
    </Loaded>
  );
}

export function ApplicationDecision({ subscription }: Props) {
  const t = useContractWording();
  const about = subscription.memberName;
  return (
    <div className="actions">
      <DialogButton label={t.approve} about={about} variant="primary">
        {(close) => <ApprovalForm subscription={subscription} close={close} />}
      </DialogButton>
      <Rejection
        label={t.reject}
        about={about}
        impact={t.rejectionImpact}
        notice={t.applicationRejected}
        send={(body) => api.POST('/membership-subscriptions/{id}/reject', { ...byId(subscription.id), body })}
      />
    </div>
  );
}
