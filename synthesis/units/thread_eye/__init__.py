"""A fixed eye that leads a thread round a corner."""
