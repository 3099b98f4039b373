name: Report

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  synthetic:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: bash .ci/report
      - uses: actions/upload-artifact@v7
        with:
          name: report
          path: |
            out
            !out/momentum.duckdb
            !out/synthetic
