import { Badge } from '../../ui/badge.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { JoinLink } from './join-link.tsx';
import { useSetup } from './setup-query.ts';
import { DetailsStep, MembersStep, PaymentsStep, PlanStep } from './steps.tsx';
import { useSetupWording } from './wording.ts';

const views = {
  DETAILS: DetailsStep,
  PAYMENTS: PaymentsStep,
  PLAN: PlanStep,
  FIRST_SALE: JoinLink,
  MEMBERS: MembersStep,
};

export function SetupPage() {
  const t = useSetupWording();
  const query = useSetup();
  const { steps = [], complete } = query.data ?? {};
  const progress = complete ? t.complete : t.progress(steps.filter(({ done }) => done).length, steps.length);
  return (
    <Page title={t.title} lead={query.data && progress} narrow>
      <Loaded query={query}>
        {() =>
          steps.map(({ name, done }, index) => {
            const View = views[name];
            const badge = <Badge tone={done ? 'success' : 'neutral'}>{done ? t.done : t.toDo}</Badge>;
            return (
              <Card key={name} title={`${index + 1}. ${t.steps[name]}`} actions={badge}>
                <View done={done} />
              </Card>
            );
          })
        }
      </Loaded>
    </Page>
  );
}
