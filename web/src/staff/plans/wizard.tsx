import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { ApiError } from '../../api/error.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { LeaveGuard } from '../parts/leave-guard.tsx';
import { useStaffWording } from '../wording.ts';
import { BenefitsStep } from './benefits-step.tsx';
import { checkStepsBefore, draftOf, type PlanBody, readDraft, STEPS, stepOfField } from './draft.ts';
import { PriceStep } from './price-step.tsx';
import { ReviewStep } from './review-step.tsx';
import { BasicsStep, BillingStep } from './steps.tsx';
import './wizard.css';
import { useWizardWording } from './wizard-wording.ts';

const views = {
  basics: BasicsStep,
  price: PriceStep,
  benefits: BenefitsStep,
  billing: BillingStep,
  review: ReviewStep,
};
const fieldOfCode = { PLAN_NAME_TAKEN: 'name', PLAN_CODE_TAKEN: 'code' } as const;

interface Props {
  plan?: Plan;
  /** What a new plan starts from. */
  template?: Partial<Plan>;
  onSave(body: PlanBody, bodyAtFirst: PlanBody): Promise<unknown>;
}

export function PlanWizard({ plan, template, onSave }: Props) {
  const t = useWizardWording();
  const { back } = useStaffWording();
  const { tenant } = useSession();
  const [initial, setInitial] = useState(() => draftOf(plan ?? template ?? {}, tenant));
  const form = useForm(initial, fieldOfCode);
  const [step, setStep] = useState(template ? STEPS.indexOf('price') : 0);
  const name = STEPS[step] ?? 'basics';
  const View = views[name];

  // The buttons above the wizard change these two, and must not cost what has been typed.
  const { status, stripePriceId } = draftOf(plan ?? {}, tenant);
  for (const [field, value] of [
    ['status', status],
    ['stripePriceId', stripePriceId],
  ] as const) {
    if (initial[field] === value) continue;
    setInitial((before) => ({ ...before, [field]: value }));
    form.set({ [field]: value });
  }

  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(step);
  useEffect(() => {
    if (shown.current !== step) heading.current?.focus();
    shown.current = step;
  }, [step]);

  /** The step after the last is saving. A wrong field, whoever finds it, brings its own step back. */
  async function goTo(target: number) {
    try {
      if (target > step) checkStepsBefore(target, form.values);
      if (target < STEPS.length) setStep(target);
      else await onSave(readDraft(form.values).body, readDraft(initial).body);
    } catch (error) {
      const field =
        error instanceof ApiError && (fieldOfCode[error.code as 'PLAN_NAME_TAKEN'] ?? error.errors[0]?.field);
      if (field) flushSync(() => setStep(stepOfField(form.values, field)));
      throw error;
    }
  }

  return (
    <>
      {JSON.stringify(form.values) !== JSON.stringify(initial) && <LeaveGuard />}
      <ol className="steps" aria-label={t.stepsLabel}>
        {STEPS.map((each, index) => (
          <li key={each}>
            <button
              type="button"
              className={index < step ? 'passed' : undefined}
              aria-current={index === step ? 'step' : undefined}
              onClick={() => form.submit(() => goTo(index))}
            >
              {t.steps[each]}
            </button>
          </li>
        ))}
      </ol>
      <div className="card">
        <h2 ref={heading} tabIndex={-1}>
          {t.steps[name]}
        </h2>
        <Form
          form={form}
          onSubmit={() => goTo(step + 1)}
          submitLabel={name !== 'review' ? t.next : plan ? t.saveChanges : t.create}
          actions={step > 0 && <Button onClick={() => form.submit(() => goTo(step - 1))}>{back}</Button>}
        >
          <View form={form} plan={plan} />
        </Form>
      </div>
    </>
  );
}
