"""The grooved cam that rocks and slides the shaft of two facing loopers."""
