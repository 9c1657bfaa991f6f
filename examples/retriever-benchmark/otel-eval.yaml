# yaml-language-server: $schema=../../configuration.schema.json
dataset: questions.csv
resultsDir: ../../results

target:
  module: bot.ts

parameters:
  retriever: [keyword, vector, hybrid]
