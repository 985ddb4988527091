"""The desk: a front in the browser. It calls the jobs, and decides nothing itself."""
