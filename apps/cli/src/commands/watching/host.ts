import { errorOf, loadRole } from '@mound/mission/supervisor';
import { note } from '../../output';
import { interruption } from '../missions/interrupt';

/** Runs a role in this process. One that `stays` ends well at Ctrl-C; any other is simply ended by it. */
export async function host<Settings, News>(
  name: string,
  settings: Settings,
  { stays, onNews }: { stays: boolean; onNews: (news: News) => void },
): Promise<void> {
  const failure = await loadRole<Settings>(name)(settings, {
    signal: stays ? interruption() : new AbortController().signal,
    log: note,
    tell: (news) => onNews(news as News),
  });
  if (failure) throw errorOf(failure);
}
