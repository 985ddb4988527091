"""What the logic refuses, as opposed to faults in the program."""


class Refusal(Exception):
    """Input that cannot be used, with a code for programs and a text for people."""

    def __init__(self, code: str, text: str) -> None:
        super().__init__(text)
        self.code = code
        self.text = text


class ImageError(Exception):
    """An image that is damaged, cut short or of a newer format."""
