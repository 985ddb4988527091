"""The brake sheet: the assessment of a train, and its forms as JSON, text and a page."""
