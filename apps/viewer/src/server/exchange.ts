// Reading HTTP requests and writing responses, with the upload limit and the security headers.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { InputError, InvalidPlanError, messageOf, MoundError } from '@mound/model/core';
import { UPLOAD_LIMIT_MB, type ErrorBody } from '../contract';

export class HttpError extends MoundError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** How long a client has to read an error response, while the rest of its upload is discarded. */
const LINGER_MS = 2000;

/** One HTTP request and its response. */
export class Exchange {
  /** Aborts when the response is complete or the client disconnects. */
  readonly signal: AbortSignal;
  private drained: Promise<void> | undefined;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    const closed = new AbortController();
    response.on('close', () => closed.abort());
    this.signal = closed.signal;
  }

  async bytes(): Promise<Buffer> {
    const check = (size: number): void => {
      if (size > UPLOAD_LIMIT_MB * 2 ** 20)
        throw new HttpError(413, `the limit for an upload is ${UPLOAD_LIMIT_MB} MB`);
    };
    check(Number(this.request.headers['content-length'] ?? 0));
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      check((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  /** The body as a JSON object. The caller must check its fields. */
  async fields<T>(): Promise<T> {
    const text = (await this.bytes()).toString();
    try {
      const value = JSON.parse(text) as unknown;
      if (typeof value === 'object' && value !== null) return value as T;
    } catch {
      // Refused below, like any other body that is no object.
    }
    throw new InputError('the request must be a JSON object');
  }

  send(type: string, body: string, status = 200): void {
    this.response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  }

  json(value: unknown, status = 200): void {
    this.send('application/json', JSON.stringify(value), status);
  }

  /** Appends a line to a JSON Lines response. Resolves when the client can take more. */
  async line(value: unknown): Promise<void> {
    const { response, signal } = this;
    if (signal.aborted || response.writableEnded) return;
    if (!response.headersSent) response.writeHead(200, { ...HEADERS, 'Content-Type': 'application/x-ndjson' });
    if (response.write(`${JSON.stringify(value)}\n`)) return;
    await (this.drained ??= new Promise((resolve) => {
      const done = (): void => {
        response.off('drain', done).off('close', done);
        this.drained = undefined;
        resolve();
      };
      response.on('drain', done).on('close', done);
    }));
  }

  end(): void {
    this.response.end();
  }

  fail(error: unknown): void {
    const { request, response } = this;
    const body: ErrorBody = { error: messageOf(error) };
    if (response.headersSent) return void response.end(`${JSON.stringify(body)}\n`);
    this.json(body, statusOf(error));
    request.resume();
    setTimeout(() => request.complete || request.destroy(), LINGER_MS).unref();
  }
}

function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  if (error instanceof InputError || error instanceof InvalidPlanError) return 400;
  return error instanceof MoundError ? 422 : 500;
}
