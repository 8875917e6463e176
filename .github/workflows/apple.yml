# The steps that need Xcode. Everything else runs on any machine, through .ci/run.
name: Apple

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  app:
    runs-on: macos-latest
    timeout-minutes: 60
    env:
      PAXC: node bin/paxc.js
      OUT: examples/app/.pax/build
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - run: $PAXC setup examples/app --target macos
      - run: $PAXC setup examples/app --target ios
      - name: The app for macOS starts and keeps running
        run: |
          $PAXC build examples/app --target macos --stage app --signing-identity -
          "$OUT/debug/macos/app/Pax macOS (Development).app/Contents/MacOS/Pax macOS (Development)" &
          sleep 15
          kill $!
      - name: The app for iOS starts and keeps running in a simulator
        run: |
          $PAXC build examples/app --target ios --stage app
          xcrun simctl bootstatus "$(xcrun simctl list devices available | sed -n 's/.*iPhone.*(\([0-9A-F-]\{36\}\)).*/\1/p' | tail -n 1)" -b
          $PAXC run examples/app --target ios &
          sleep 180
          xcrun simctl terminate booted dev.pax.app
      - name: A release for devices builds, unsigned
        run: $PAXC build examples/app --target ios --release --stage app
