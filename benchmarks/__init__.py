"""Speed beside peer libraries (``python -m benchmarks``), and studies of accuracy."""
