"""From curves as a file names and scales them to standard curves in standard units."""
