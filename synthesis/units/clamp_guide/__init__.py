"""The eye on the needle clamp."""
