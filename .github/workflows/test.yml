name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: bash .ci/run
        shell: bash
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: results-${{ matrix.os }}
          path: |
            artifacts/test-results
            snapshots/**/*.received.*
