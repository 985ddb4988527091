"""The one way in for tabular files: CSV, TSV and xlsx, as people really save them."""
