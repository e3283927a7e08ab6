"""The report: one HTML file that works offline and prints as a calculation."""
