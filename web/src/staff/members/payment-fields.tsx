import { type FieldProps, RadioField, TextField } from '../../ui/fields.tsx';
import { useStaffWording } from '../wording.ts';
import './payment-fields.css';
import { isAtDesk, type useWays, type Way } from './ways-to-pay.ts';
import { useMemberWording } from './wording.ts';

interface Props {
  way: Omit<FieldProps<Way>, 'label'>;
  reference: Omit<FieldProps<string>, 'label'>;
  options: ReturnType<typeof useWays>;
}

/** How they pay, and for money that the desk takes, what it can be traced by. */
export function PaymentFields({ way, reference, options }: Props) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  return (
    <>
      <div className="ways-to-pay">
        <RadioField {...way} label={t.payment} options={options} />
      </div>
      {isAtDesk(way.value) && <TextField {...reference} label={t.optional(t.reference)} autoComplete="off" />}
    </>
  );
}
