"""BCF, report, spreadsheet and drawings, made from the result tree alone."""
