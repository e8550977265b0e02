"""One reader for each kind of file. A reader of tables gives sheets, which are grids of text."""
