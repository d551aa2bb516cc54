// Orders an agenda in one pass, roughly by time: of the tasks that could start now, the most urgent goes first.
import { Heap } from '../heap';
import type { Random } from '../random';
import type { Booking } from '../routing/ledger';
import type { Agenda } from './agenda';
import type { Scheduler } from './schedule';

/**
 * Books every task. `onBooked` hears of each before the agenda moves on.
 * @param foresight How many moves ahead a task counts as able to start.
 */
export function dispatch(
  scheduler: Scheduler,
  agenda: Agenda,
  foresight: number,
  random: Random,
  onBooked?: (column: number, booking: Booking) => void,
): void {
  const { pace, size } = scheduler.site;
  const { timeline, crew } = scheduler.ledger;
  const { depth, next } = agenda;
  const urgency = urgencies(agenda, size, random);
  const departure = (column: number): number => timeline.freeFrom(column) - (depth[column]! + foresight) * pace;
  const later = new Heap();
  const now = new Heap();
  const onDue = (column: number): void => later.push(column, departure(column));

  scheduler.begin();
  agenda.begin(onDue);
  for (let clock = 0; later.size + now.size > 0;) {
    clock = Math.max(clock, crew.freeFrom, now.size === 0 ? later.leastKey : 0);
    while (later.leastKey <= clock) {
      const column = later.pop();
      now.push(column, -urgency[next[column]!]!);
    }
    const column = now.pop();
    if (!agenda.isInReach(column, timeline.heights)) continue;
    if (departure(column) > clock) {
      onDue(column);
      continue;
    }
    const booking = scheduler.place(column, agenda.isDelivery(column), 0);
    onBooked?.(column, booking);
    agenda.finish(column, onDue);
  }
}

/** For each task, about how much work its tree has left from then on. */
function urgencies({ first, steps, depth, root, count }: Agenda, size: number, random: Random): Float64Array {
  const columns = new Int32Array(count);
  for (let column = 0; column < size; column++) columns.fill(column, first[column], first[column + 1]);
  const lastFirst = Int32Array.from(columns.keys()).sort(
    (a, b) => steps[b]! - steps[a]! || depth[columns[a]!]! - depth[columns[b]!]!,
  );
  const left = new Float64Array(size);
  const urgency = new Float64Array(count);
  for (const task of lastFirst) {
    const column = columns[task]!;
    urgency[task] = (left[root[column]!]! += depth[column]! + 1) + 4 * depth[column]! * random.next();
  }
  return urgency;
}
