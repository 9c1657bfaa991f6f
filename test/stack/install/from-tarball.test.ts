import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { publint } from 'publint';
import { beforeAll, describe, expect, test } from 'vitest';
import { readJson, readJsonLines, repository, startProgram } from '../../support/command.js';
import { followScoreAnApp, OFFLINE, saveReadmeApp, typed } from '../../support/readme.js';
import { emptyProject, expectStarterToWork, freshClone, readmeInstall, workbench } from './projects.js';

const bench = workbench();
const [clone, project, tools] = ['clone', 'project', 'tools'].map((name) => join(bench, name));
const { version, engines } = readJson(repository, 'package.json');
const tarball = join(clone, `otel-eval-${version}.tgz`);

const NODES = { 20: `${engines.node.replace('>=', '')}.0`, 24: '24.9.0' };
const onNode = (major: string | number) => ({
  PATH: [join(bench, `node-${major}/node_modules/node/bin`), process.env.PATH].join(delimiter),
});

/** A new folder in the project, with the apps and the README's dataset. */
function appFolder(parent = project) {
  const folder = mkdtempSync(join(parent, 'app-'));
  cpSync(join(repository, 'test/stack/install/apps'), folder, { recursive: true });
  saveReadmeApp(folder);
  return folder;
}

async function expectScored(app: string, cwd: string, env: object) {
  const commands = `node ${app}\nnpx --no -- otel-eval score traces.jsonl --dataset questions.csv --out out`;
  const { stderr } = await typed(commands, cwd, { ...OFFLINE, ...env });
  expect(stderr).not.toMatch(/warning/i);
  expect(readJsonLines(cwd, 'out/results.jsonl')).toMatchObject([
    { sessionId: 'visit', status: 'fail', rootCause: { step: 'rerank' } },
  ]);
}

beforeAll(async () => {
  await freshClone(clone);
  await typed(readmeInstall(clone).pack, clone);
  await typed(readmeInstall(clone).fromTarball, emptyProject(project));
  await typed('npm install typescript@5 @types/node@20', emptyProject(tools));
  for (const [major, exact] of Object.entries(NODES)) {
    await typed(`npm install node@${exact}`, emptyProject(join(bench, `node-${major}`)));
    expect((await typed('node --version', bench, onNode(major))).stdout).toBe(`v${exact}\n`);
  }
});

test('publint finds nothing', async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer }, strict: true });
  expect(messages).toEqual([]);
});

test('the package holds only what users need', async () => {
  const files = (await typed(`tar -tzf ${tarball}`, bench)).stdout
    .replace(/^package\//gm, '')
    .trim()
    .split('\n');
  const NEEDED = [
    /^(package\.json|README\.md|LICENSE|configuration\.schema\.json)$/,
    /^dist\/.*\.(js|css|d\.ts)$/,
    /^docs\/.*\.(md|png)$/,
    /^(starter|collector-config)\//,
  ];
  expect(files.filter((file) => !NEEDED.some((pattern) => pattern.test(file)))).toEqual([]);
  expect(files).not.toContain('dist/evaluator/cli/main.d.ts');
});

describe.each(Object.keys(NODES))('on Node %s', (major) => {
  test("the README's app, which imports the package, is scored", () => followScoreAnApp(appFolder(), onNode(major)));

  test('an app that requires it is scored', () => expectScored('required.cjs', appFolder(), onNode(major)));

  test('init, run and view work', () => expectStarterToWork(project, onNode(major)));

  test('the library scores, with a metric of its own', async () => {
    const { stdout } = await typed('node app.mjs && node library.mjs', appFolder(), onNode(major));
    expect(JSON.parse(stdout)).toEqual({ statuses: ['pass', 'fail'], brief: 1, sameWhenRequired: true });
  });
});

const COMPILERS = { 5: join(tools, 'node_modules/.bin/tsc'), 7: join(repository, 'node_modules/.bin/tsc') };

test.each([
  [5, 'nodenext', 'nodenext', ['typed.mts', 'typed.cts']],
  [5, 'bundler', 'preserve', ['typed.ts']],
  [5, 'node10', 'commonjs', ['typed.ts']],
  [7, 'nodenext', 'nodenext', ['typed.mts', 'typed.cts']],
  [7, 'bundler', 'preserve', ['typed.ts']],
])(
  'with no optional peer, the types hold in TypeScript %i under %s',
  async (major, moduleResolution, module, files) => {
    const cwd = appFolder();
    for (const copy of ['typed.cts', 'typed.ts']) cpSync(join(cwd, 'typed.mts'), join(cwd, copy));
    const node = { types: ['node'], typeRoots: [join(tools, 'node_modules/@types')] };
    const checks = { strict: true, skipLibCheck: false, esModuleInterop: true, declaration: true, outDir: 'out' };
    const compilerOptions = { module, moduleResolution, target: 'es2022', ...node, ...checks };
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    await typed(COMPILERS[major], cwd);
  },
);

test('installed globally, it runs the starter in a folder with no packages', async () => {
  const [prefix, cwd] = [join(bench, 'global'), emptyProject(join(bench, 'bare'))];
  await typed(`npm install --global --prefix ${prefix} ${tarball}`, cwd);
  const { stdout } = await typed(`${prefix}/bin/otel-eval init && ${prefix}/bin/otel-eval run`, cwd);
  expect(stdout).toContain('5 passed, 0 failed');
});

describe('a missing optional peer gives the install command', () => {
  // Should a peer be there after all, it has nowhere to go but a port on loopback that nothing can listen on.
  const env = { AWS_REGION: 'eu-west-1', AWS_ENDPOINT_URL: 'http://127.0.0.1:0' };

  test.each([
    ['@aws-sdk/client-bedrock-runtime', ['score', 'traces.jsonl', '--judge', 'bedrock:model']],
    ['@aws-sdk/client-dynamodb', ['score', 'dynamodb://traces?region=eu-west-1']],
    ['bullmq ioredis', ['score', 'traces.jsonl', '--queue', 'redis://127.0.0.1:0']],
    ['bullmq ioredis', ['worker', '--queue', 'redis://127.0.0.1:0']],
  ])('%s, for %j', async (peer, args) => {
    const cwd = appFolder();
    await typed('node app.mjs', cwd);
    const command = join(project, 'node_modules/.bin/otel-eval');
    const { status, stderr } = await startProgram(command, args, { cwd, env }).finished;
    expect(stderr.replace(/\s+/g, ' ')).toContain(`npm install ${peer}`);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(2);
  });

  test('in an app, which goes on', async () => {
    const { stderr } = await typed('node to-dynamodb.mjs', appFolder(), env);
    expect(stderr).toContain('npm install @aws-sdk/client-dynamodb');
  });
});

test.each([
  { sdk: 2, packages: '@opentelemetry/sdk-node@0.203.0 @opentelemetry/sdk-trace-base@2.0.1', node: 20 },
  { sdk: 3, packages: '@opentelemetry/sdk-node@0.301.2 @opentelemetry/sdk-trace@3.1.1', node: 24 },
])('an app with an SDK $sdk of its own is scored, and its types hold', async ({ sdk, packages, node }) => {
  const own = emptyProject(join(bench, `sdk-${sdk}`));
  await typed(`npm install ${packages}\n${readmeInstall(clone).fromTarball}`, own, onNode(node));
  const cwd = appFolder(own);
  const types = `--types node --typeRoots ${tools}/node_modules/@types`;
  await typed(`${COMPILERS[7]} --strict --module nodenext ${types} own-sdk-${sdk}.mts`, cwd);
  await expectScored(`own-sdk-${sdk}.mjs`, cwd, onNode(node));
});
