import { defineConfig } from 'vitest/config';

// No SDK under test may look for a cloud, and no test may pick up a real key.
const env = {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_ACCESS_KEY_ID: 'dummy',
  AWS_SECRET_ACCESS_KEY: 'dummy',
  OTEL_NODE_RESOURCE_DETECTORS: 'env,host,process',
  OPENAI_API_KEY: '',
  ANTHROPIC_API_KEY: '',
  GOOGLE_API_KEY: '',
  GEMINI_API_KEY: '',
};

const project = (name, options) => ({ test: { name, env, testTimeout: 120_000, hookTimeout: 120_000, ...options } });

export default defineConfig({
  test: {
    // Most tests wait on the built command, so the core that vitest would keep free is better used.
    maxWorkers: '100%',
    projects: [
      project('local', { include: ['test/**/*.test.ts'], exclude: ['test/corpus/**', 'test/stack/**'] }),
      project('corpus', { include: ['test/corpus/**/*.test.ts'] }),
      project('stack', {
        include: ['test/stack/**/*.test.ts'],
        fileParallelism: false,
        testTimeout: 600_000,
        hookTimeout: 2_400_000,
      }),
    ],
  },
});
