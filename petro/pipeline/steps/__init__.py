"""One small step per stage. Each reads and extends a :class:`petro.pipeline.run.Run`."""
