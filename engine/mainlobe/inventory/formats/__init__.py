"""One reader for each kind of file. Each gives `Sheet`s: grids of text."""
