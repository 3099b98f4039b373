name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: bash .ci/run
      - run: bash .ci/release "$GITHUB_REF_NAME"
      - run: gh release create "$GITHUB_REF_NAME" artifacts/release/*.nupkg pipeline/Momentum.targets --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
