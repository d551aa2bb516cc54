// The page's HTTP client. Every request goes to the server that sent the page.
import { MoundError } from '@mound/model/core';
import type { ErrorBody } from '../contract';

export interface RequestOptions {
  readonly query?: Record<string, string>;
  /** With a body, the request is a POST. */
  readonly body?: object;
  readonly signal?: AbortSignal;
}

const UNREACHABLE = 'the viewer does not answer: is it still running?';

async function request(route: string, { query, body, signal }: RequestOptions): Promise<Response> {
  const post = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`api/${route}?${new URLSearchParams(query).toString()}`, { ...post, signal }).catch(
    () => {
      throw new Error(UNREACHABLE);
    },
  );
  if (!response.ok) throw new MoundError(((await response.json()) as ErrorBody).error);
  return response;
}

/** Throws a `MoundError` for what the server refuses, and an `Error` if it is out of reach. */
export async function fetchJson<T>(route: string, options: RequestOptions = {}): Promise<T> {
  return (await (await request(route, options)).json()) as T;
}

/** Reads a JSON Lines response, and calls `onLine` for each line as it arrives. */
export async function fetchLines<T extends object>(
  route: string,
  options: RequestOptions,
  onLine: (line: T) => void,
): Promise<void> {
  const reader = (await request(route, options)).body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ;) {
    const { value, done } = await reader.read().catch(() => {
      throw new Error(UNREACHABLE);
    });
    if (done) return;
    const lines = value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const text of lines) {
      const line = JSON.parse(text) as T | ErrorBody;
      if ('error' in line) throw new MoundError(line.error);
      onLine(line);
    }
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
