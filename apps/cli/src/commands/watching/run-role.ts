import { errorOf, loadRole } from '@mound/mission/supervisor';
import { note } from '../../output';
import { interruption } from '../missions/interrupt';

/** Runs a role in this process. With `untilInterrupted`, Ctrl-C stops it cleanly; otherwise Ctrl-C kills it. */
export async function runRole<Settings, Message>(
  name: string,
  settings: Settings,
  { untilInterrupted, onMessage }: { untilInterrupted: boolean; onMessage: (message: Message) => void },
): Promise<void> {
  const failure = await loadRole<Settings>(name)(settings, {
    signal: untilInterrupted ? interruption() : new AbortController().signal,
    log: note,
    notifyParent: (message) => onMessage(message as Message),
  });
  if (failure) throw errorOf(failure);
}
