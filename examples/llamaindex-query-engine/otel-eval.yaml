dataset: questions.csv

target:
  module: engine.ts

parameters:
  top_k: [1, 2]
