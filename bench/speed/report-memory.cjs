// Loaded into a measured process: as it exits, it writes its peak resident memory in bytes, all threads together.
const { writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('exit', () => writeFileSync(process.env.BENCH_MEMORY_FILE, `${process.resourceUsage().maxRSS * 1024}`));
}
