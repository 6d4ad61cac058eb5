import { fileURLToPath } from 'node:url';

/** The file that a `file:` URL names, or nothing for PostgreSQL. */
export function sqlitePath(url: string): string | undefined {
  if (!url.startsWith('file:')) return undefined;
  return url.startsWith('file:///') ? fileURLToPath(url) : url.slice('file:'.length).replace(/^\/\//, '');
}
