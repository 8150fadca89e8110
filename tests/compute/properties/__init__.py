"""Searches for samples that break a definition. They need Hypothesis."""
