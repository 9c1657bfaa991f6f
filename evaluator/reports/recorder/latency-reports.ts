import type { Report, ResultReport } from '../report.js';
import { jsonListReport } from './json-list.js';

const seconds = (ms: number): number => Math.round(ms * 10) / 1e4;

export function latencyPerRunReport(): ResultReport {
  return jsonListReport('latency_per_run.json', ({ sessionId, steps, durationMs }) => [
    {
      run_id: sessionId,
      step_latencies: steps.map((step) => ({ step_name: step.name, latency_seconds: seconds(step.durationMs) })),
      total_run_latency_seconds: seconds(durationMs),
    },
  ]);
}

export function averageLatenciesReport(): Report {
  return {
    file: 'average_latencies.json',
    finish(summary) {
      const averages = {
        average_step_latencies: summary.steps.flatMap(({ name, latency }) =>
          latency
            ? [
                {
                  step_name: name,
                  average_latency_seconds: seconds(latency.meanMs),
                  total_runs_measured: latency.count,
                },
              ]
            : [],
        ),
        overall_average_run_latency_seconds: summary.latency && seconds(summary.latency.meanMs),
      };
      return `${JSON.stringify(averages, null, 2)}\n`;
    },
  };
}
