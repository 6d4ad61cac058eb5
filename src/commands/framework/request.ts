export type OptionValue = string | number | boolean;
export type Options = Readonly<Record<string, OptionValue | undefined>>;
export type PlatformName = 'discord' | 'slack' | 'local';

/** Who asks, and where. Only an adapter says this. */
export interface Caller {
  /** Unique to one command, press or form, and the same if the platform sends it again. */
  readonly id: string;
  readonly platform: PlatformName;
  readonly course: string;
  readonly channel: string;
  readonly user: string;
  readonly handle: string;
  /** Has Manage Server, or is the terminal's instructor. Slack's admins are looked up when it matters. */
  readonly admin: boolean;
  readonly roles: readonly string[];
  /** A script: nobody is there to fill a form, confirm or turn a page. */
  readonly unattended: boolean;
}

/** A command to run. `carried` only ever comes from a stored button, never from a user. */
export interface Action {
  readonly command: string;
  readonly options: Options;
  readonly carried?: unknown;
}

/** A press of one of the buttons that are stored under an id. */
export interface Press {
  readonly state: string;
  readonly turn: boolean;
  /** A page to turn to, or the number of an action. */
  readonly index: number;
}

export interface Request extends Caller {
  readonly receivedAt: number;
  readonly ask: Action | Press;
}

export interface Person {
  readonly admin: boolean;
  readonly handle: string;
}
