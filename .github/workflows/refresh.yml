name: Monthly refresh

on:
  schedule:
    # GitHub drops a cache that goes unused for seven days. A run between new months finds nothing to do.
    - cron: "0 6 */5 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  refresh:
    strategy:
      fail-fast: false
      matrix:
        study: [gao-french, hanauer-french]
    runs-on: ubuntu-latest
    env:
      STUDY: pipeline/examples/${{ matrix.study }}.toml
      MOMENTUM_CACHE: downloads
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      # A cache is never overwritten, so each run saves under its own key and restores the newest before it.
      - uses: actions/cache@v6
        with:
          path: |
            out
            downloads
          key: ${{ matrix.study }}-${{ github.run_id }}
          restore-keys: ${{ matrix.study }}-
      - run: bash .ci/report "$STUDY" --strict
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: ${{ matrix.study }}
          path: out
