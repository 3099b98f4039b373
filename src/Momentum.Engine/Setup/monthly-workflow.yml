# Written by `momentum init --workflow`. It runs momentum.toml each month, and puts the orders in the job summary.
#
# 1. Keep this repository private, since the summary shows your account. momentum.toml must be at its top.
# 2. Under Settings, Secrets and variables, Actions, add two variables:
#      MOMENTUM_REPOSITORY  the GitHub repository that you got momentum from, as owner/name
#      CAPITAL              the account's value, as in 25000; keep it up to date
# 3. Commit your broker's export of positions as .github/holdings.csv. Without it, the account is taken to be all cash.
# 4. Commit new prices each month, or give https addresses in the study. The job fails if the prices are old.
name: Monthly orders

on:
  schedule:
    - cron: "0 6 2 * *"
  push:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  orders:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - name: Install momentum
        env:
          GH_TOKEN: ${{ github.token }}
          SOURCE: ${{ vars.MOMENTUM_REPOSITORY }}
        run: |
          gh release download v@VERSION@ --repo "${SOURCE:?Set the variable MOMENTUM_REPOSITORY.}" --dir "$RUNNER_TEMP/packages" \
            --pattern 'Momentum.Pipeline.@VERSION@.nupkg' --pattern 'Momentum.Pipeline.linux-x64.*'
          dotnet tool install Momentum.Pipeline --source "$RUNNER_TEMP/packages" --tool-path "$RUNNER_TEMP/bin"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - name: Refresh the study and list the orders
        env:
          STRATEGY: '@STRATEGY@'
          CAPITAL: ${{ vars.CAPITAL }}
        run: |
          options=(--capital "${CAPITAL:?Set the variable CAPITAL.}")
          if [ -f .github/holdings.csv ]; then
            options+=(--holdings .github/holdings.csv)
          fi
          status=0
          touch "$RUNNER_TEMP/orders"
          momentum run 2> "$RUNNER_TEMP/messages" &&
            momentum orders "$STRATEGY" "${options[@]}" > "$RUNNER_TEMP/orders" 2>> "$RUNNER_TEMP/messages" || status=$?
          cat "$RUNNER_TEMP/messages" >&2
          # Indented lines are shown as code, so that no text from the data is read as Markdown.
          {
            cat "$RUNNER_TEMP/orders"
            echo
            grep -E '(^warning|: error): ' "$RUNNER_TEMP/messages" || true
          } | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
          exit "$status"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: report
          path: out/report.html
