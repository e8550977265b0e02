"""The bare time to read an input workbook and to write the cells of a results workbook."""

import time

import fastexcel
import xlsxturbo

from mainlobe.report.workbooks import saving, xlsx


def read_sheets(path):
    book = fastexcel.read_excel(path)
    return [(book.load_sheet(name).to_polars(), name) for name in book.sheet_names]


def by_xlsxturbo(tables, path):
    """Write with no cell formats, and with the same compression as Mainlobe's."""
    xlsxturbo.dfs_to_xlsx(tables, path, compression_level=1)


def by_mainlobe(tables, path):
    """Write by Mainlobe's own route, in which polars makes the rows of long sheets."""
    plain = xlsx.Style(formats={}, verdicts=[], leading=1)
    saving.save(path, [s for rows, name in tables for s in xlsx.table_sheets(name, rows, plain)])


def floor_seconds(source, results, write):
    book = fastexcel.read_excel(results)
    tables = [
        (book.load_sheet(name, schema_sample_rows=None).to_polars(), name)
        for name in book.sheet_names[1:-1]  # The first and the last are prose.
    ]
    start = time.perf_counter()
    read_sheets(source)
    write(tables, source.with_name("floor.xlsx"))
    return time.perf_counter() - start
