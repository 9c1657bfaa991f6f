import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { type JudgeSettings, type ModelSettings, modelOf, providerOf } from '../judge-settings.js';
import { anthropic } from './anthropic.js';
import { bedrock } from './bedrock.js';
import { gemini } from './gemini.js';
import { openai } from './openai.js';
import type { Connection, Provider } from './provider.js';

const PROVIDERS = new Map(Object.entries({ openai, anthropic, gemini, bedrock }));

/** A model, and how to reach it, from the settings and the environment. */
export interface Model {
  /** `provider:model`, in the provider's usual spelling. */
  name: string;
  provider: Provider;
  connection: Connection;
  /** Where the key comes from, or would, in words for people. */
  keySource: string;
  secrets: string[];
}

/** `place` is the key that the settings are under. A server that is `foreign` is sent no key from the environment. */
export function findModel(settings: JudgeSettings, { place = 'judge', foreign = false } = {}): Model {
  const [typed = ''] = settings.name.trim().split(':');
  const model = modelOf(settings.name);
  const providerName = providerOf(settings.name);
  const provider = PROVIDERS.get(providerName);
  const known = `The providers are ${[...PROVIDERS.keys()].join(', ')}.`;
  if (!model) throw new InputError(`The judge "${settings.name}" is not of the form PROVIDER:MODEL. ${known}`);
  if (!provider) {
    throw new InputError(
      `The judge "${settings.name}" names an unknown provider.${didYouMean(typed, PROVIDERS.keys())} ${known} ` +
        'For Ollama, vLLM, Azure or OpenRouter, use openai:MODEL and set OPENAI_BASE_URL.',
    );
  }
  const key = firstSet(`${place}.apiKey`, settings.apiKey, foreign ? [] : provider.keyVariables);
  const address = firstSet(`${place}.baseUrl`, settings.baseUrl, provider.baseUrlVariables);
  if (key && /[^ -~]/.test(key.value)) {
    throw new InputError(
      `The key in ${key.source} holds a line break or another character that no key has. Copy it again.`,
    );
  }
  if (address) checkAddress(address);
  const query = address
    ? [...new URL(address.value).searchParams].filter(([name]) => /key|token|secret|sig|code/i.test(name))
    : [];
  const credentials = (provider.credentialVariables ?? []).map((name) => process.env[name]);
  const unsetKey = foreign ? `${place}.apiKey` : provider.keyVariables.join(' or ');
  return {
    name: `${providerName}:${model}`,
    provider,
    connection: { model, apiKey: key?.value, baseUrl: address?.value.replace(/\/$/, ''), region: settings.region },
    keySource: key?.source ?? (provider.credentialVariables ? 'your AWS credentials' : unsetKey),
    secrets: [key?.value, ...credentials, ...query.map(([, value]) => value)].filter((secret) => secret !== undefined),
  };
}

/** A model on the judge's provider is on its server too, with its key, unless it names a server of its own. */
export function findOtherModel(settings: ModelSettings, judge: JudgeSettings): Model {
  const own = findModel(settings, { place: 'model', foreign: settings.baseUrl !== undefined });
  const { provider, connection } = findModel(judge);
  if (own.provider !== provider) return own;
  if (settings.baseUrl !== undefined && own.connection.baseUrl !== connection.baseUrl) return own;
  const { baseUrl, region } = judge;
  const apiKey = settings.apiKey ?? judge.apiKey;
  return findModel({ name: settings.name, baseUrl, region, apiKey }, { place: settings.apiKey ? 'model' : 'judge' });
}

/** A server of the user's own may need no key; a provider's does. */
export function requireKey({ name, provider, connection, keySource }: Model): void {
  if (connection.apiKey || connection.baseUrl || provider.credentialVariables) return;
  throw new InputError(
    `The judge ${name} needs a key. Set ${keySource}, or set ${provider.baseUrlVariables[0]} to a server that needs none.`,
  );
}

export function embeddingsOf({ name, provider }: Model): NonNullable<Provider['connectEmbeddings']> {
  if (provider.connectEmbeddings) return provider.connectEmbeddings;
  throw new InputError(`${name} cannot give embeddings. Name an openai: or gemini: model, or a compatible server's.`);
}

interface Setting {
  source: string;
  value: string;
}

function firstSet(key: string, given: string | undefined, variables: readonly string[]): Setting | undefined {
  return [[key, given] as const, ...variables.map((name) => [name, process.env[name]] as const)]
    .map(([source, value]) => ({ source, value: value?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

/** The messages leave the address out, since it may hold a password. */
function checkAddress({ source, value }: Setting): void {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError(
      `${source} must be a URL that starts with http:// or https://, such as http://localhost:11434/v1.`,
    );
  }
  if (url.username || url.password) {
    throw new InputError(
      `${source} must not hold a user name or password. Give the key in ${source.includes('.') ? source.replace('baseUrl', 'apiKey') : 'judge.apiKey'}.`,
    );
  }
}
