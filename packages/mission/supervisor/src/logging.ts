// The form of a role's log: plain text, or JSON lines for a log collector. Children inherit the choice with the
// environment.

export const logsJson = (): boolean => process.env.MOUND_LOG_FORMAT === 'json';

/** The mission is a property, since the role that sets it is another bundle than the code that made its log. */
export interface Log {
  (text: string, level?: 'info' | 'error'): void;
  mission?: string;
}

/** `settings` are the role's, which may name its mission. */
export function createLog(role: string, settings: unknown, write: (line: string) => void): Log {
  const log: Log = (message, level = 'info') => {
    if (!logsJson()) return write(message);
    const time = new Date().toISOString();
    write(JSON.stringify({ time, level, role, mission: log.mission ?? null, pid: process.pid, message }));
  };
  log.mission = (settings as { mission?: string }).mission;
  return log;
}

/** Has the lines that follow name this mission, or none. */
export function setLogMission(log: Log, mission: string | undefined): void {
  log.mission = mission;
}
