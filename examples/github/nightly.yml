# Copy this to .github/workflows/ in a project that has eigencheck among its dependencies.
# Each system is judged against its own last good night, and then all are set side by side.
name: eigencheck nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      accept:
        description: Take this run as the new baseline, even if it is worse
        type: boolean

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  run:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            install: sudo apt-get update && sudo apt-get install -y libopenblas0-pthread
            target: lapack
          - os: macos-latest
            target: builtin
          - os: windows-latest
            target: builtin
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - if: matrix.install
        run: ${{ matrix.install }}

      - uses: actions/cache/restore@v4
        with:
          path: baseline
          key: eigencheck-${{ matrix.os }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: eigencheck-${{ matrix.os }}-

      - name: Run
        env:
          TARGET: ${{ matrix.os }}=${{ matrix.target }}
          ACCEPT: ${{ inputs.accept }}
        run: |
          if [[ -d baseline && $ACCEPT != true ]]; then
            npx eigencheck run --preset nightly --target "$TARGET" --baseline baseline --out results
          else
            # With nothing to compare with, failures (status 1) are recorded. Status 2 still fails the job.
            npx eigencheck run --preset nightly --target "$TARGET" --out results || (($? == 1))
            # A run in which a routine was given up cannot be a baseline.
            node -e 'process.exit(require("./results/summary.json").complete ? 0 : 1)'
            echo "> This run is the new baseline, and was compared with none." >> "$GITHUB_STEP_SUMMARY"
          fi
          rm -rf baseline && mkdir baseline && cp results/record.jsonl baseline/

      # Only after a good night, so that a new failure keeps failing until it is mended or accepted.
      - uses: actions/cache/save@v4
        with:
          path: baseline
          key: eigencheck-${{ matrix.os }}-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() && hashFiles('results/summary.md') != '' }}
        run: cat results/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: run-${{ matrix.os }}
          path: results

  compare:
    needs: run
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: run-*
          path: runs
      # Platforms that disagree (status 1) are worth a look, and no reason to fail.
      - run: |
          npx eigencheck compare runs/* --out comparison || (($? == 1))
          cat comparison/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        with:
          name: comparison
          path: comparison
