"""The recipe, the automatic picks and the steps that turn files into results."""
