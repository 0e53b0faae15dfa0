---
# A tag such as v0.1.0 makes a draft release, for a maintainer to look over and publish.
name: Release

"on":
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # An older system, so that the binary needs an older glibc.
          - {os: ubuntu-22.04, name: linux-x86_64}
          - {os: macos-latest, name: macos-arm64}
          - {os: windows-latest, name: windows-x86_64}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the version of everything that is released
        run: |
          for file in Cargo.toml editors/vscode/package.json bindings/unity/package.json; do
            grep -E "^ *\"?version\"? ?[=:] \"${GITHUB_REF_NAME#v}\"" "$file"
          done
      - run: rustup update stable
      - run: cargo test --workspace --locked
      - if: runner.os == 'Linux'
        run: .ci/release
      - run: .ci/bundle "msipl-$GITHUB_REF_NAME-${{ matrix.name }}"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: target/bundle/*.tar.gz

  extension:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: npm ci --prefix editors/vscode
      - run: npm run package --prefix editors/vscode
      - uses: actions/upload-artifact@v4
        with:
          name: vscode
          path: editors/vscode/*.vsix

  draft:
    needs: [build, extension]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
