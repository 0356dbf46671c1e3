# For a tag such as v1.0, makes a release with the built site and the command line for four systems. It is untried.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: scripts/build
      - run: cd dist && zip -r ../deltahat-site.zip .
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: deltahat-site.zip
  command-line:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl, name: linux-x64 }
          - { os: macos-latest, target: aarch64-apple-darwin, name: macos-arm64 }
          - { os: macos-latest, target: x86_64-apple-darwin, name: macos-x64 }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, name: windows-x64, extension: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - run: rustup target add ${{ matrix.target }}
      - run: cargo build --release --locked --target ${{ matrix.target }}
      - run: >-
          tar -czf deltahat-${{ matrix.name }}.tar.gz LICENSE
          -C target/${{ matrix.target }}/release deltahat${{ matrix.extension }}
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: deltahat-${{ matrix.name }}.tar.gz
  publish:
    needs: [site, command-line]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" deltahat-* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
