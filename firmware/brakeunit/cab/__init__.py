"""What holds now, and what the buttons do."""
