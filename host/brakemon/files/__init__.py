"""The one way in for tabular files: CSV, TSV, xlsx and ods, as people really save them."""
