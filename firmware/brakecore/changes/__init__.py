"""What a crew does to its train. The result is frames, so it gets its speed as a sent one does."""
