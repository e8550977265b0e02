"""Stage 3: turn the outcomes of the checks into verdicts, reasons and result tables."""
