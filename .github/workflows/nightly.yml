name: nightly

on:
  schedule:
    - cron: "17 1 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: nightly

jobs:
  suite:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 330
    steps:
      - uses: actions/checkout@v6
      - name: Build
        run: ./run.sh --version
      - uses: actions/cache/restore@v5
        with:
          path: saved
          key: nightly-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: nightly-
      - name: Run the suite, which may end before its largest sizes do
        run: build/histree suite nightly --time-limit 5h --state saved --out night || [ $? -eq 3 ]
      # A night that finds a counterexample fails, and its work is kept all the same.
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: saved
          key: nightly-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: night
          path: night
