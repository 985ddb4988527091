"""Scripts for working on brakemon: the demo, benchmarks, mutation and fuzz runs, pictures."""
