# A web build, a click and the tests on each system. actionlint checks this file, but no runner has run it yet.
name: Systems

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  web:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, tests: test }
          - { os: macos-latest, tests: test }
          # The end-to-end tests of `npm test` use sh, signals and symbolic links.
          - { os: windows-latest, tests: "test:windows" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - run: node scripts/setup.js --browser
      - run: node bin/paxc.js build examples/app --out tmp/site
      - name: A click packs an item
        run: node scripts/run-ts.js scripts/click-example.ts tmp/site
      - run: npm run ${{ matrix.tests }}
