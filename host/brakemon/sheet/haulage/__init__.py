"""The findings on haulage that a preparer asks for. The limit itself is the core's."""
