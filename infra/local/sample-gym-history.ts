import { type CalendarDate, DAY, daysBetween, HOUR, MINUTE } from '../../lib/platform/calendar.ts';
import type { Runtime } from './running.ts';
import type { SampleGym, SampleMember } from './sample-gym-member.ts';
import type { Story } from './sample-gym-stories.ts';

export type Character = Story & { member: SampleMember };

const OPENS_AT = 6 * HOUR;
/** Visits are made on the days of these weeks at which the clock stops anyway. */
const DAYS_WITH_VISITS = 56;

interface Held {
  status: string;
  nextBillingDate: CalendarDate | null;
  currentPeriodEnd: CalendarDate | null;
}

/** The days on which Dues will next charge or end something, as days ago. */
async function daysWithWork({ owner, dateAt }: SampleGym): Promise<number[]> {
  const { data }: { data: Held[] } = await owner.get('/membership-subscriptions?limit=100');
  return data.flatMap(({ status, nextBillingDate, currentPeriodEnd }) => {
    if (nextBillingDate) return [daysBetween(nextBillingDate, dateAt(0))];
    return status === 'ACTIVE' && currentPeriodEnd ? [daysBetween(currentPeriodEnd, dateAt(0)) - 1] : [];
  });
}

function visitorsOn(daysAgo: number, cast: Character[]) {
  const visitors = cast.flatMap(({ habit, member }, n) =>
    habit && member.hasJoined() && daysAgo >= (habit.until ?? 0) && (daysAgo + n) % habit.every === 0
      ? [{ member, at: habit.hour * HOUR + ((7 * n + daysAgo) % 50) * MINUTE }]
      : [],
  );
  return daysAgo < DAYS_WITH_VISITS ? visitors.toSorted((a, b) => a.at - b.at) : [];
}

/** Stops the clock on each day on which something happens or falls due, so that every record has the date that it should. */
export async function liveHistory(runtime: Runtime, gym: SampleGym, cast: Character[], end: () => number) {
  const storyDays = [...cast.flatMap(({ steps }) => Object.keys(steps).map(Number)), 1, 0];
  const midnight = Date.parse(gym.dateAt(0));
  async function visit(daysAgo: number) {
    for (const { member, at } of visitorsOn(daysAgo, cast)) {
      const time = midnight - daysAgo * DAY + at;
      if (time >= end()) return;
      runtime.clock.set(Math.max(time, runtime.clock.now()));
      await member.checkIn();
    }
  }
  const act = (daysAgo: number) => Promise.all(cast.map(({ steps, member }) => steps[daysAgo]?.(member)));

  for (let daysAgo = Math.max(...storyDays); daysAgo > 0; ) {
    await runtime.moveClock(midnight - daysAgo * DAY + OPENS_AT, { skip: true });
    await act(daysAgo);
    await visit(daysAgo);
    const before = daysAgo;
    daysAgo = Math.max(...[...storyDays, ...(await daysWithWork(gym))].filter((day) => day < before));
  }
  await visit(0);
  await runtime.moveClock(end(), { skip: true });
  await act(0);
}

/** With no clock to move, each story is told today, in its order. */
export async function tellAtOnce(cast: Character[]): Promise<void> {
  for (const { steps, member } of cast) for (const step of Object.values(steps).toReversed()) await step(member);
}
