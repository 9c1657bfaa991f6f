dataset: cases.yaml

target:
  module: agent.ts
