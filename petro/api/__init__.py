"""The functions and results behind the names that the petro package exports."""
