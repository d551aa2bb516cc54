// The page's requests. Each goes to the server that sent the page.
import { MoundError } from '@mound/model/core';
import type { Trouble } from '../contract';

export interface Call {
  readonly query?: Record<string, string>;
  /** With a body, the request is a POST. */
  readonly body?: object;
  readonly signal?: AbortSignal;
}

const GONE = 'the viewer does not answer: is it still running?';

async function request(route: string, { query, body, signal }: Call): Promise<Response> {
  const post = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`api/${route}?${new URLSearchParams(query).toString()}`, { ...post, signal }).catch(
    () => {
      throw new Error(GONE);
    },
  );
  if (!response.ok) throw new MoundError(((await response.json()) as Trouble).error);
  return response;
}

/** Throws a `MoundError` for what the server refuses, and an `Error` if it is out of reach. */
export async function ask<T>(route: string, call: Call = {}): Promise<T> {
  return (await (await request(route, call)).json()) as T;
}

/** Reads an answer in JSON Lines as it comes. */
export async function listen<T extends object>(route: string, call: Call, onLine: (line: T) => void): Promise<void> {
  const reader = (await request(route, call)).body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ;) {
    const { value, done } = await reader.read().catch(() => {
      throw new Error(GONE);
    });
    if (done) return;
    const lines = value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const text of lines) {
      const line = JSON.parse(text) as T | Trouble;
      if ('error' in line) throw new MoundError(line.error);
      onLine(line);
    }
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
