"""What a dialog needs of a change's questions, which are in another part. Only types are here."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Protocol, TypeVar

    from brakeunit.screens.canvas import Canvas

    class Question(Protocol):
        value: int

        def change(self) -> None: ...

        def go_on(self) -> bool:
            """True once it is answered."""

        def go_back(self) -> bool:
            """True if that leaves the question."""

        def draw(self, canvas: Canvas, beat: int) -> None: ...

    Answer = TypeVar("Answer")
    Asking = Generator[Question, int, Answer]
