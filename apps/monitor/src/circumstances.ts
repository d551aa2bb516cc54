import type { WatchEvent } from '@mound/viewing/playback';

/** What the displays say of a mission beyond its history. */
export class Circumstances {
  isRepair = false;
  /** Why the coordinator cannot write its journal. */
  obstacle: string | undefined;

  add(event: WatchEvent): void {
    if (event.type === 'opening') this.isRepair = Boolean(event.repairs);
    if (event.type === 'pulse') this.obstacle = event.obstacle;
  }
}
