import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { RadioField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { useDebitWording } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { announce } from '../parts/action-dialog.tsx';
import { byId, optionsOf } from '../parts/typed-values.ts';
import { DecisionEntry, needsDecision } from './decisions.tsx';
import { useInboxWording } from './wording.ts';

type Task = Schemas['Task'];

const tones = { URGENT: 'danger', HIGH: 'warning', LOW: 'neutral' } as const;
const urgency = ({ priority }: Task) => Object.keys(tones).indexOf(priority);

function TaskEntry({
  task: { id, kind, priority, status, memberId, memberName, amount, currency, note, createdAt },
}: {
  task: Task;
}) {
  const t = useInboxWording();
  const { date, money } = useFormats();
  const { refundedToo } = useDebitWording();
  const isTwice = kind === 'DISPUTE' && note === 'REFUNDED_TOO';
  const complete = () => announce(api.POST('/tasks/{id}/complete', { ...byId(id), body: {} }), t.completed);
  return (
    <li>
      <div>
        {memberId && <Link href={`/staff/members/${memberId}`}>{memberName}</Link>}
        {status === 'OPEN' && <Badge tone={tones[priority]}>{t.priorities[priority]}</Badge>}
        <p>
          {[isTwice ? refundedToo : t.kinds[kind], amount && currency && money(amount, currency)]
            .filter(Boolean)
            .join(' · ')}
        </p>
        <p className="muted">{[date(createdAt), !isTwice && note].filter(Boolean).join(' · ')}</p>
      </div>
      {status === 'OPEN' && (
        <Button aria-label={`${t.complete}: ${memberName ?? t.kinds[kind]}`} onClick={complete}>
          {t.complete}
        </Button>
      )}
    </li>
  );
}

export function Tasks() {
  const t = useInboxWording();
  const [status, setStatus] = useState<Task['status']>('OPEN');
  const tasks = usePages(['staff-tasks', status], async (cursor) => {
    const page = await call(api.GET('/tasks', { params: { query: { status, cursor, limit: 100 } } }));
    // A request is listed by itself, and deciding it closes its task.
    return { ...page, data: page.data.filter(({ kind }) => kind !== 'CANCELLATION_REQUEST') };
  });
  const filter = { name: 'taskStatus', label: t.tasks, options: optionsOf(t.taskStatuses) };
  return (
    <Card
      title={t.tasks}
      actions={<RadioField<typeof status> segmented {...filter} value={status} onChange={setStatus} />}
    >
      <Loaded query={tasks} empty={<Empty title={t.noTasks} />}>
        {(all) => (
          <ul className="entries">
            {(status === 'OPEN' ? all.toSorted((a, b) => urgency(a) - urgency(b)) : all).map((task) =>
              needsDecision(task) ? (
                <DecisionEntry key={task.id} task={task} />
              ) : (
                <TaskEntry key={task.id} task={task} />
              ),
            )}
          </ul>
        )}
      </Loaded>
      <ShowMore query={tasks} />
    </Card>
  );
}
