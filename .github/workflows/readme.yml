# Runs the README's two commands in a fresh clone, on each system that users have.
name: README

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  commands:
    name: ${{ matrix.system }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    defaults:
      run:
        working-directory: 桌面 # Many users clone into a folder with a Chinese name.
    steps:
      - uses: actions/checkout@v4
        with:
          path: 桌面
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Run the example
        run: python bootstrap.py example
      - name: Run the tests
        run: python bootstrap.py test
