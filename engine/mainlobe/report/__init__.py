"""Present the findings as workbooks, pages and console text. No verdict is decided here."""
