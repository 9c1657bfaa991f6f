# Copy to .github/workflows/ in an app that has otel-eval among its dependencies and an otel-eval.yaml with a target.
name: Evaluate
on:
  pull_request:
  push:
    branches: [main]

jobs:
  evaluate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci

      - name: Restore the last results of main, and the judge's cache
        uses: actions/cache/restore@v4
        with:
          path: |
            results/main
            .otel-eval
          key: otel-eval-${{ github.sha }}
          restore-keys: otel-eval-

      - name: Ask every question and score the answers
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
        run: |
          if [ -d results/main ]; then baseline="--baseline results/main"; fi
          npx --no -- otel-eval run --out results/current --min pass_rate=0.8 $baseline \
            --junit results/junit.xml --markdown "$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: evaluation
          path: |
            results/current
            results/junit.xml

      - name: Make these results the baseline
        if: github.ref == 'refs/heads/main'
        run: rm -rf results/main && cp -r results/current results/main
      - uses: actions/cache/save@v4
        if: github.ref == 'refs/heads/main'
        with:
          path: |
            results/main
            .otel-eval
          key: otel-eval-${{ github.sha }}
