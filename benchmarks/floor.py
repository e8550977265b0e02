"""The bare time to read an input workbook and to write the cells of a results workbook."""

import time

import fastexcel
import xlsxturbo


def read_sheets(path):
    book = fastexcel.read_excel(path)
    return [(book.load_sheet(name).to_polars(), name) for name in book.sheet_names]


def floor_seconds(source, results, scratch):
    """Time the libraries alone, with no cell formats and the same compression as Mainlobe's."""
    book = fastexcel.read_excel(results)
    tables = [
        (book.load_sheet(name, schema_sample_rows=None).to_polars(), name)
        for name in book.sheet_names[1:]
    ]
    start = time.perf_counter()
    read_sheets(source)
    xlsxturbo.dfs_to_xlsx(tables, scratch, compression_level=3)
    return time.perf_counter() - start
