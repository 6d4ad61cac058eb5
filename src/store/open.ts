import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Dialect, Kysely, PostgresDialect, SqliteDialect } from 'kysely';
import { sqlitePath } from './location.js';
import { migrate } from './migrations.js';
import type { Database, Tables } from './tables.js';

async function sqlite(path: string): Promise<Dialect> {
  const { default: Sqlite } = await import('libsql');
  mkdirSync(dirname(path), { recursive: true });
  const database = new Sqlite(path);
  // A submission is acknowledged once it is stored, so a commit has to reach the disk.
  database.exec(
    'pragma busy_timeout = 5000; pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on',
  );
  const close = (): void => {
    // libsql closes lazily. This leaves all the data in the one file that people copy.
    database.exec('pragma wal_checkpoint(passive)');
    database.close();
  };
  return new SqliteDialect({ database: { close, prepare: (statement) => database.prepare(statement) } });
}

async function postgres(url: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({
    connectionString: url,
    max: 8,
    connectionTimeoutMillis: 2000,
    query_timeout: 60_000,
    keepAlive: true,
  });
  // A connection that breaks is replaced; the query that was using it reports the fault.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return new PostgresDialect({ pool });
}

/** Opens `file:PATH` or `postgres://…`, and brings it up to this release's format. */
export async function openDatabase(url: string): Promise<Database> {
  const path = sqlitePath(url);
  const db = new Kysely<Tables>({ dialect: await (path === undefined ? postgres(url) : sqlite(path)) });
  try {
    await migrate(db, path === undefined ? 'postgres' : 'sqlite');
  } catch (error) {
    await db.destroy().catch(() => undefined);
    throw error;
  }
  return db;
}
