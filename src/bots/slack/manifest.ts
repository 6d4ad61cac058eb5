import { slackOwnCommands } from '../../commands/help.js';
import { commandNamed } from '../../commands/list.js';

export const slackScopes: readonly string[] = [
  'commands',
  'chat:write',
  'chat:write.public',
  'files:write',
  'im:write',
  'users:read',
];

/** For Socket Mode; or, with the public address of the bot, for HTTP. */
export function slackManifest(origin?: string): object {
  const url = origin && `${origin.replace(/\/(slack\/events\/?)?$/, '')}/slack/events`;
  // With should_escape, Slack would take a term such as x.xyz for a link.
  const slash = (name: string, description: string, hint: string): object => ({
    command: `/${name}`,
    description,
    usage_hint: hint,
    should_escape: false,
    ...(url && { url }),
  });
  const own = slackOwnCommands.map((name) => slash(name, commandNamed(name).description, commandNamed(name).example));
  return {
    display_information: { name: 'lambda-tutor', description: 'A tutor for the lambda calculus' },
    features: {
      bot_user: { display_name: 'lambda-tutor', always_online: false },
      app_home: { messages_tab_enabled: true, messages_tab_read_only_enabled: false },
      slash_commands: [...own, slash('lambda', 'Run any command of the lambda calculus tutor.', 'help')],
    },
    oauth_config: { scopes: { bot: slackScopes } },
    settings: {
      socket_mode_enabled: !url,
      interactivity: { is_enabled: true, ...(url && { request_url: url }) },
      org_deploy_enabled: false,
      token_rotation_enabled: false,
    },
  };
}
