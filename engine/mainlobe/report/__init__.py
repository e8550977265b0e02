"""Findings in; workbooks, tables and console text out. No verdict is decided here."""
