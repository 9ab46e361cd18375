/** Why something could not be done. Each code has its own exit code. */
export type ErrorCode = 'input' | 'policy' | 'stopped' | 'audit';

/** A failure that the user can act on. Any other error is a bug. */
export class CosolveError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.name = 'CosolveError';
    this.code = code;
  }
}

export type Warn = (message: string) => void;

export function placeIn(file: string, line: number | undefined): string {
  return line ? `${file}:${line}` : file;
}

export function inputError(file: string, line: number | undefined, problem: string): CosolveError {
  return new CosolveError('input', `${placeIn(file, line)}: ${problem}`);
}

export function messageOf(error: unknown): string {
  // libp2p rejects with the event that ended a stream.
  if (error instanceof Event) return messageOf(Object(error).error ?? 'the stream was closed');
  return error instanceof Error ? error.message : String(error);
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'this is a folder, not a file. Name the file in it',
  ENOTDIR: 'part of this path is a file, not a folder',
  EEXIST: 'it already exists, and is never overwritten',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is as large as the system allows',
  EROFS: 'the disk is read-only',
};

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT'].some((code) =>
    [code, SYSTEM_ERRORS[code]].some((text) => messageOf(error).includes(text)),
  );
}

export function fileError(file: string, error: unknown): CosolveError {
  if (error instanceof CosolveError) return error;
  return inputError(file, undefined, SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
}

/** An error as plain data, to cross a thread or a process. */
export interface ErrorData {
  code?: ErrorCode;
  message: string;
}

export function errorData(error: unknown): ErrorData {
  if (error instanceof CosolveError) return { code: error.code, message: error.message };
  return { message: error instanceof Error ? (error.stack ?? error.message) : String(error) };
}

export function errorFrom({ code, message }: ErrorData): Error {
  return code ? new CosolveError(code, message) : new Error(message);
}
